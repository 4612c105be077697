format: 3
seed: 0
domain: {type: ball, dimension: 6, center: 0, radius: 1}
equation:
  time: {type: caputo, gamma: 0.5, until: 2, rule: graded}
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: sin(7*t)*sum(x^3 + indices(x)*x)
  initial: (1 - r2)*x1*x2
  exterior: 0
method: network
scheme: {type: chord}
trial:
  space: network
  features:
    - {type: boundary-powers, spacing: equation}
    - {type: initial-layer, jump: false}
  network: {width: 4, depth: 3, activation: tanh}
  scaling: true
  symmetry: true
  split: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 3
  points: 8
  estimates: 2
  sampling: mixed
  weights: boundary
  margin: 0
  windows: true
  audit-scheme: {type: chord}
backend: {type: cpu}
