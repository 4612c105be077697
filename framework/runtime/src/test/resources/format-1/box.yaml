domain: {type: box, dimension: 3}
equation:
  time: {type: first-order, until: 2}
  terms:
    - {type: tempered-laplacian, alpha: 0.8, lambda: 1}
    - {type: advection, velocity: [1, x1, 0]}
    - {type: reaction, formula: u^3}
  initial: 1 + x2
trial: {network: {width: 3, depth: 2}}
training: {steps: 62, points: 4, tolerance: 0, threads: 1}
