# Poisson's equation on the annulus between the radii 1/2 and 1, with zero boundary values.
domain: {type: spherical-shell, dimension: 2, inner-radius: 0.5}
equation:
  terms:
    - {type: laplacian}
  source: 4
  exact: 1 - x^2 - y^2 + 0.75*log(x^2 + y^2)/log(4)
