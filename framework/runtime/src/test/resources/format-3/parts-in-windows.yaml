domain: {type: ball, dimension: 6}
equation:
  time: {type: caputo, gamma: 0.5, until: 2}
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: sin(7*t)*sum(x^3 + indices(x)*x)
  initial: (1 - r2)*x1*x2
trial: {split: true, network: {width: 4}}
training: {windows: true, steps: 3, points: 8}
