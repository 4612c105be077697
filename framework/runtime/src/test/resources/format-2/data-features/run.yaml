format: 2
seed: 0
domain: {type: ball, dimension: 16, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: prod(1 + indices(x)*x/9)
  exterior: 0
scheme: {type: chord, nodes: 12, panel-nodes: 5, angles: 3, directions: 4}
trial:
  features:
    - {type: boundary-powers, spacing: equation}
  space: network
  network: {width: 4, depth: 3}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 5
  points: 8
  estimates: 2
  sampling: wide
  margin: 0
  tolerance: 0
backend: {type: cpu}
