# A dye is carried down a river, and dead zones hold some of it back (km, minutes). Nine jumps in ten go upstream:
#   du/dt + 0.02 du/dx = 0.002 (0.1 D_left^1.6 u + 0.9 D_right^1.6 u).
# It takes about 4 s.
parameters: {a: 1.6, D: 0.002, upstream: 0.9}
domain: {type: box, dimension: 1, lower: -2, upper: 5}
equation:
  time: {type: first-order, until: 120}
  terms:
    - {type: riemann-liouville, alpha: a, direction: [1], coefficient: -D*(1 - upstream)}
    - {type: riemann-liouville, alpha: a, direction: [-1], coefficient: -D*upstream}
    - {type: advection, velocity: 0.02}
  initial: exp(-50*x^2)
