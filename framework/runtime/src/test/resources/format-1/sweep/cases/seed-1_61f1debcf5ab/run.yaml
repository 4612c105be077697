format: 1
seed: 1
domain: {type: ball, dimension: 1, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: 1
  exterior: 0
scheme: {type: chord, nodes: 30, panel-nodes: 8, angles: 2, directions: 1}
trial:
  features:
    - {type: boundary-powers, spacing: equation}
  network: {width: 2, depth: 2}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 2
  points: 4
  estimates: 2
  sampling: mixed
  tolerance: 0
backend: {type: cpu}
