format: 1
seed: 0
preset: paper
domain: {type: ball, dimension: 2, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 1}
  solution: {type: ball-smooth}
scheme: {type: qe-mc, near-directions: 64, near-nodes: 8, far-directions: 64, far-nodes: 10, exterior-directions: 256}
trial:
  features:
    - {type: boundary-powers, spacing: even, count: 16}
  network: {width: 3, depth: 2}
  scaling: false
  symmetry: false
training:
  optimizer: {type: adam, rate: 0.001, beta1: 0.9, beta2: 0.999, epsilon: 1.0E-8}
  steps: 62
  points: 4
  estimates: 1
  sampling: uniform-radius
  tolerance: 0
  threads: 1
backend: {type: cpu}
