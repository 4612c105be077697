# -(2 + x) u'' + 3 u' + u = f on the interval from 0 to 2. The source f is chosen so that u = 1 + x + sin(pi x).
domain: {type: box, dimension: 1, lower: 0, upper: 2}
equation:
  terms:
    - {type: laplacian, coefficient: 2 + x}
    - {type: advection, velocity: 3}
    - {type: reaction, formula: u}
  source: ((2 + x)*pi^2 + 1)*sin(pi*x) + 3*pi*cos(pi*x) + 4 + x
  exterior: 1 + x
  exact: 1 + x + sin(pi*x)
method: {type: finite-differences, cells: 32}
accuracy: 1e-6
