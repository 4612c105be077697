# A fractional Poisson equation on the unit disc, whose source is made from a known solution.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-smooth
accuracy: 1e-3
method: network
trial:
  network:
    activation: {type: swish, beta: 1.5}
