# The order rises from 0.7 at the bottom of the disc to 1.7 at the top. The source comes from the Fourier transform
# of the solution.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: variable-order-laplacian, alpha: 1.2 + 0.5*y}
  source: gamma(2.2 + 0.5*y) * cos((2.2 + 0.5*y)*atan(x)) / (1 + x^2)^(1.1 + 0.25*y)
  exterior: 1/(1 + x^2)
  exact: 1/(1 + x^2)
