format: 3
seed: 0
domain: {type: ball, dimension: 3, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: strength + 8/3*x1
  exterior: 0
  exact: sqrt(1 - r2)*(1 + x1)
unknowns:
  strength: {guess: 1.5, min: 0.1, max: 5}
observations: {file: data/measured.csv}
method: network
scheme: {type: chord, nodes: 12, panel-nodes: 5, angles: 3, directions: 2}
trial:
  space: network
  features:
    - {type: boundary-powers, spacing: equation}
  network: {width: 6, depth: 2, activation: tanh}
  scaling: true
  symmetry: true
training:
  threads: 1
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 62
  points: 24
  estimates: 2
  sampling: mixed
  weights: boundary
  margin: 0
  tolerance: 0
  audit-scheme: {type: chord}
backend: {type: cpu}
