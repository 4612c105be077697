format: 3
seed: 0
domain: {type: box, dimension: 1, lower: -1, upper: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: 0
  exterior: 0
eigenvalues: {count: 1}
method: network
scheme: {type: chord, nodes: 30, panel-nodes: 8, angles: 3, directions: 1}
trial:
  space: network
  features:
    - {type: boundary-powers, spacing: equation}
  network: {width: 6, depth: 2, activation: tanh}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 40
  points: 24
  estimates: 2
  sampling: mixed
  weights: boundary
  margin: 0
  tolerance: 0
  audit-scheme: {type: chord}
backend: {type: cpu}
