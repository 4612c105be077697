format: 2
seed: 0
domain: {type: box, dimension: 1, lower: -1, upper: 1}
equations:
  a:
    terms:
      - {type: laplacian, coefficient: 1}
    source: 2
    exterior: 1000
  b:
    terms:
      - {type: laplacian, coefficient: 1}
      - {type: laplacian, coefficient: -2, of: a}
    source: 0
    exterior: 0
scheme: {type: chord, nodes: 30, panel-nodes: 8, angles: 2, directions: 1}
trial:
  features:
    - {type: boundary-powers, spacing: equation}
  space: network
  network: {width: 6, depth: 2}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 30
  points: 24
  estimates: 2
  sampling: mixed
  margin: 0
  tolerance: 0
backend: {type: cpu}
