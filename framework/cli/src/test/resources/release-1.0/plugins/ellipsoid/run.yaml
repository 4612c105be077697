# The mean time that a Cauchy flight takes to leave an ellipse. The constant in the exact solution is a quarter of the
# perimeter of the ellipse whose semi-axes are the reciprocals, 1 and 2.
domain: {type: ellipsoid, semi-axes: [1, 0.5]}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1}
  source: 1
  exact: sqrt(1 - x^2 - 4*y^2) / 2.422112055136919
