# Completed, with a correction and its error.
domain: {type: ball, dimension: 1}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: 1 + x1
trial: {network: {width: 4}}
training: {steps: 40, points: 32, correction: true}
