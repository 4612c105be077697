domain: {type: box, dimension: 1}
equation: {terms: [{type: fractional-laplacian, alpha: 1}]}
eigenvalues: {count: 1}
trial: {network: {width: 6, depth: 2}}
training: {steps: 40, points: 24}
