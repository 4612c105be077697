# A viscoelastic string is struck near one end, and its damping has a memory:
#   d2u/dt2 + 0.4 D_t^0.5 u - d2u/dx2 = 0, from rest with a bump of velocity.
# It takes about 5 s.
domain: {type: box, dimension: 1, lower: 0, upper: 1}
equation:
  time: {type: multi-term, orders: [2, 0.5], weights: [1, 0.4], until: 4}
  terms: [laplacian]
  initial-rate: exp(-150*(x - 0.3)^2)
