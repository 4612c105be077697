# The fractional Poisson equation on the unit ball in 100 dimensions, with every setting at its default.
# The manufactured solution supplies the source, and the run reports its error against that solution.
domain: {type: ball, dimension: 100}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-anisotropic
