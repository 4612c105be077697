# One row of the Poisson table of Ma, Xie and Yin, with their protocol: 20,000 steps of each scheme on the same points.
# It takes two to six hours on two cores, most of them for the last case.
preset: paper
domain: {type: ball, dimension: 100}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-anisotropic
sweep:
  scheme: [qe-mc, improved-mc, mc, {type: qe-mc, sampling: separate}]
