domain: {type: ball, dimension: 16}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: prod(1 + indices(x)*x/9)
trial: {network: {width: 4}}
training: {steps: 5, points: 8}
