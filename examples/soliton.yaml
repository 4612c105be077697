# The solitary wave of deep stratified water, 2 / (1 + x^2), solves (-Laplacian)^0.5 u + u = u^2.
# The equation has other solutions, and the guess picks this one.
# It takes about 5 s.
domain: {type: box, dimension: 1, lower: -10, upper: 10}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1}
    - {type: reaction, formula: u - u^2}
  exterior: 2/(1 + x^2)
  guess: 3*exp(-x^2)
  exact: 2/(1 + x^2)
