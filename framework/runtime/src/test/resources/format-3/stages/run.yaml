format: 3
seed: 0
accuracy: 1.0E-9
domain: {type: ball, dimension: 1, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: 1 + x1
  exterior: 0
method: network
scheme: {type: chord, nodes: 37, panel-nodes: 8, angles: 3, directions: 1}
trial:
  space: network
  features:
    - {type: boundary-powers, spacing: equation}
  network: {width: 32, depth: 2, activation: tanh}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 3000
  points: 256
  estimates: 2
  sampling: mixed
  weights: boundary
  margin: 0
  tolerance: 0.5
  stages: 2
  correction: false
  audit-scheme: {type: chord}
backend: {type: cpu}
