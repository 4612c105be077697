# A tracer in rock jumps along two sets of fractures, the first twice as conductive as the second, and more weakly
# through the layered rock between them, which favours x. u is its mean residence time in a round sample.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - type: anisotropic-laplacian
      alpha: 1.3
      directions: [[1, 1], [-1, 2]]
      weights: [2, 1]
    - {type: anisotropic-laplacian, alpha: 1.3, weight: 1 + 3 * x1^2, coefficient: 0.1}
  source: 1
