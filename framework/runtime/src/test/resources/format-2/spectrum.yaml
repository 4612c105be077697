domain: {type: box, dimension: 1}
equation: {terms: [{type: fractional-laplacian, alpha: 1}]}
eigenvalues: {count: 2}
