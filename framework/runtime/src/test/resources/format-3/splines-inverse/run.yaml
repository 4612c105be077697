format: 3
seed: 0
accuracy: 0.001
domain: {type: ball, dimension: 1, center: 0, radius: 1}
equation:
  time: {type: first-order, until: 0.5}
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
    - {type: advection, velocity: speed, coefficient: 1}
  source: 0
  initial: 1/(1 + x^2)
  exterior: (1 + t)/((1 + t)^2 + (x - t)^2)
unknowns:
  speed: {guess: 0.7}
observations: {file: data/splines-inverse.csv}
method: splines
trial: {space: splines}
training: {}
