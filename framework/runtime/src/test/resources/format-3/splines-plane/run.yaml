format: 3
seed: 0
accuracy: 0.001
domain:
  type: polygon
  vertices:
    - [0, 0]
    - [2, 0]
    - [2, 1]
    - [1.1, 0.9]
    - [1, 2]
    - [0, 2]
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 1}
  source: 1
  exterior: 3
method: splines
trial: {space: splines}
training: {}
