# The table of fractional Poisson problems of Ma, Xie and Yin, with their protocol: 30 problems by 3 schemes, each for
# 20,000 steps. That takes days on a laptop. Add --set training.steps=500 --set domain.dimension=3 for a first look.
preset: paper
domain: {type: ball, dimension: 3}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-smooth
sweep:
  domain.dimension: [3, 100, 300, 1000, 10000]
  equation.terms[0].alpha: [0.2, 1.5, 1.9]
  equation.solution: [ball-smooth, ball-anisotropic]
  scheme: [mc, improved-mc, qe-mc]
