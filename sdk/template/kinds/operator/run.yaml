# The mean time that a layered flight takes to leave the unit disc.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: layered-laplacian, alpha: 1.5, length: 0.5}
  source: 1
