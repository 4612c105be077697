# Stopped in its second stage.
accuracy: 1e-9
domain: {type: ball, dimension: 1}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: 1 + x1
trial: {network: {depth: 2}}
training: {tolerance: 0.5, correction: false, stages: 2}
