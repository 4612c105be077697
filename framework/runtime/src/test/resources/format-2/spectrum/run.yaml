format: 2
seed: 0
domain: {type: box, dimension: 1, lower: -1, upper: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: 0
  exterior: 0
eigenvalues: {count: 2}
trial: {space: splines}
training: {}
