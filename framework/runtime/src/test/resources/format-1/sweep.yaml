domain: {type: ball, dimension: 1}
equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: 1}
trial: {network: {width: 2, depth: 2}}
training: {steps: 2, points: 4}
sweep: {seed: [0, 1]}
