# The half Laplacian in three dimensions takes sqrt(1 - r2) * (1 + x1) to 2 + 8/3 x1.
domain: {type: ball, dimension: 3}
equation:
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: strength + 8/3*x1
  exact: sqrt(1 - r2)*(1 + x1)
unknowns: {strength: {guess: 1.5, min: 0.1, max: 5}}
observations: {file: measured.csv}
trial: {network: {width: 6, depth: 2}}
training: {steps: 62, points: 24, tolerance: 0, threads: 1}
