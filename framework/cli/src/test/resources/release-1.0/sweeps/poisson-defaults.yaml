# The 30 fractional Poisson problems of Ma, Xie and Yin, solved with fpinn's defaults. Add --set seed=0 for one seed.
domain: {type: ball, dimension: 3}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-smooth
sweep:
  domain.dimension: [3, 100, 300, 1000, 10000]
  equation.terms[0].alpha: [0.2, 1.5, 1.9]
  equation.solution: [ball-smooth, ball-anisotropic]
  seed: [0, 1, 2]
