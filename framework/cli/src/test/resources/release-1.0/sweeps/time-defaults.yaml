# The 8 time-dependent problems of Ma, Xie and Yin, solved with fpinn's defaults. Add --set seed=0 for one seed.
domain: {type: ball, dimension: 3}
equation:
  time: {type: caputo, gamma: 0.5, until: 1}
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 1}
    - {type: advection, velocity: 1}
  solution: ball-time-smooth
sweep:
  domain.dimension: [3, 100, 1000, 5000]
  equation.solution: [ball-time-smooth, ball-time-singular]
  seed: [0, 1, 2]
