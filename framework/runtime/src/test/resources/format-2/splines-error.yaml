# Completed, with its error.
accuracy: 1e-4
domain: {type: ball, dimension: 1}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: 1 + x1
