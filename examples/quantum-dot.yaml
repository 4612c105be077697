# The lowest levels of a massless particle in a round quantum dot:
#   (-Laplacian)^0.5 u + 4 |x|^2 u = lambda u. The second level occurs twice.
# It takes about 4 s.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1}
    - {type: reaction, formula: 4*r2*u}
eigenvalues: {count: 3}
