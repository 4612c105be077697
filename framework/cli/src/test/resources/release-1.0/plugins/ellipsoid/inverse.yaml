# Finds the order from values of the solution of run.yaml, where it is 1.
unknowns: {alpha: {guess: 1.4, min: 0.2, max: 1.9}}
observations: {file: observations.csv}
domain: {type: ellipsoid, semi-axes: [1, 0.5]}
equation:
  terms:
    - {type: fractional-laplacian, alpha: alpha}
  source: 1
