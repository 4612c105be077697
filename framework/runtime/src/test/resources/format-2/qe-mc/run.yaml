format: 2
seed: 0
preset: paper
domain: {type: ball, dimension: 2, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 1}
  solution: {type: ball-smooth}
scheme: {type: qe-mc, sampling: shared, lines: 8, near-nodes: 8, far-nodes: 10}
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
  margin: 0.01
  tolerance: 0
  threads: 1
backend: {type: cpu}
