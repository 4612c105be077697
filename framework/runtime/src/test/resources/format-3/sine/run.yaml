format: 3
seed: 0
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
  network: {width: 4, depth: 3, activation: sin}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 40
  points: 32
  estimates: 2
  sampling: volume
  weights: uniform
  margin: 0
  tolerance: 0
  correction: true
  audit-scheme: {type: chord}
backend: {type: cpu}
