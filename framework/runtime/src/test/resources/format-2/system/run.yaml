format: 2
seed: 0
domain: {type: box, dimension: 1, lower: -1, upper: 1}
equations:
  a:
    terms:
      - {type: laplacian, coefficient: 1}
    source: 2
    exterior: 1000
  b:
    terms:
      - {type: laplacian, coefficient: 1}
      - {type: laplacian, coefficient: -2, of: a}
    source: 0
    exterior: 0
trial: {space: splines}
training: {}
