unknowns: {speed: {guess: 0.7}}
observations: splines-inverse.csv
domain: {type: ball, dimension: 1}
equation:
  time: {type: first-order, until: 0.5}
  terms: [{type: fractional-laplacian, alpha: 1}, {type: advection, velocity: speed}]
  initial: 1/(1 + x^2)
  exterior: (1 + t)/((1 + t)^2 + (x - t)^2)
accuracy: 1e-3
