# The table of time-dependent problems of Ma, Xie and Yin, with their protocol: 8 problems by 3 schemes, each for
# 100,000 steps. That takes days on a laptop. Add --set training.steps=500 --set domain.dimension=3 for a first look.
preset: paper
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
  scheme: [mc, improved-mc, qe-mc]
