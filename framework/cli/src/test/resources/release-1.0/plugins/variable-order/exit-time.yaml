# The mean time that a flight takes to leave a disc in which its order depends on where it is.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: variable-order-laplacian, alpha: &order 1.2 + 0.5*y}
  source: 1
trial:
  features: [{type: local-powers, alpha: *order}]
