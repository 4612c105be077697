# A drug spreads through crowded tissue by subdiffusion, from a vessel along the left side of a square:
#   D_t^0.7 u - 0.2 Laplacian(u) + u = 0, with u = sin(pi y)^2 (1 - exp(-5 t)) on that side and 0 on the others.
# It takes about 7 s.
domain: {type: box, dimension: 2, lower: 0, upper: 1}
equation:
  time: {type: caputo, gamma: 0.7, until: 2}
  terms:
    - {type: laplacian, coefficient: 0.2}
    - {type: reaction, formula: u}
  exterior: (x <= 0) * sin(pi*y)^2 * (1 - exp(-5*t))
