format: 2
seed: 0
domain: {type: ball, dimension: 1, center: 0, radius: 1}
equation:
  time: {type: caputo, gamma: 0.5, until: 1, rule: graded}
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: t + 2*sqrt(t/pi)*sqrt(1 - r2)
  initial: 0
  exterior: 0
trial: {space: splines}
training: {}
