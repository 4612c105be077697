# Finds the horizon from values of the solution of run.yaml, where it is 0.5.
unknowns: {horizon: {guess: 0.8, min: 0.1, max: 1.5}}
observations: {file: observations.csv}
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: truncated-laplacian, alpha: 1, horizon: horizon}
  source: 2*r2 + 1/24
  exterior: 1 - r2^2
