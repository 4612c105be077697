format: 1
seed: 0
domain: {type: box, dimension: 3, lower: -1, upper: 1}
equation:
  time: {type: first-order, until: 2}
  terms:
    - {type: tempered-laplacian, alpha: 0.8, lambda: 1, coefficient: 1}
    - type: advection
      velocity: [1, x1, 0]
      coefficient: 1
    - {type: reaction, formula: u^3, coefficient: 1}
  source: 0
  initial: 1 + x2
  exterior: 0
scheme: {type: chord, nodes: 12, panel-nodes: 5, angles: 3, directions: 9}
trial:
  features:
    - {type: boundary-powers, spacing: equation}
    - {type: corners}
    - {type: initial-layer, jump: true}
  network: {width: 3, depth: 2}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 62
  points: 4
  estimates: 2
  sampling: mixed
  tolerance: 0
  threads: 1
backend: {type: cpu}
