# Completed, with a correction and its error. The solution is sqrt(1 - x^2) (1 + x/2).
domain: {type: ball, dimension: 1}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: 1 + x1
method:
  type: network
  trial: {network: {width: 4, activation: sin}}
  training: {steps: 40, points: 32, weights: uniform, sampling: volume, correction: true}
