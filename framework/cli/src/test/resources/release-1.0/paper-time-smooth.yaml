# A time-fractional advection-diffusion problem of Ma, Xie and Yin, with their trial space and their 100,000 steps of Adam.
# That is a long run. Add --set training.steps=500 for a first look.
preset: paper
scheme: qe-mc
domain: {type: ball, dimension: 3}
equation:
  time: {type: caputo, gamma: 0.5, until: 1}
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 1}
    - {type: advection, velocity: 1}
  solution: ball-time-smooth
