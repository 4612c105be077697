# Two streams meet, and only long jumps keep their front from becoming a shock:
#   du/dt + u du/dx + 0.1 (-Laplacian)^0.75 u = 0.
# It takes about 2 s.
domain: {type: box, dimension: 1}
equation:
  time: {type: first-order, until: 1}
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 0.1}
    - {type: advection, velocity: u}
  initial: -sin(pi*x)
