accuracy: 1e-3
domain: {type: polygon, vertices: [[0, 0], [2, 0], [2, 1], [1.1, 0.9], [1, 2], [0, 2]]}
equation:
  terms: [{type: fractional-laplacian, alpha: 1.5}]
  source: 1
  exterior: 3
