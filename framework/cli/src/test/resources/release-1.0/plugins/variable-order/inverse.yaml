# Finds the order at the centre from values of the solution of run.yaml, where it is 1.2.
unknowns: {middle: {guess: 0.8, min: 0.55, max: 1.45}}
observations: {file: observations.csv}
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: variable-order-laplacian, alpha: middle + 0.5*y}
  source: gamma(2.2 + 0.5*y) * cos((2.2 + 0.5*y)*atan(x)) / (1 + x^2)^(1.1 + 0.25*y)
  exterior: 1/(1 + x^2)
