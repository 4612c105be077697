format: 2
seed: 0
accuracy: 1.0E-4
domain: {type: ball, dimension: 1, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: 1 + x1
  exterior: 0
trial: {space: splines}
training: {}
