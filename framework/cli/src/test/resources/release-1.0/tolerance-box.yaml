# Six readings of a machine wander together by heavy-tailed shocks.
# u is the mean time until one of them leaves its tolerance band.
domain:
  type: box
  lower: [-1, -1, -1, -2, -2, -0.5]
  upper: [1, 1, 1.5, 2, 2, 1]
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.7, coefficient: 0.05}
  source: 1
