# The launcher solves this once, and archives the classes that it loads.
domain: {type: box, dimension: 1}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: 1
  exact: sqrt(1 - x^2)
