# Finds the order and the strength of a Levy flight from its mean exit times at 200 starting points in a disc.
# The measurements are synthetic: the closed form for alpha = 1.4 and diffusivity = 0.7, with 1% Gaussian noise.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: fractional-laplacian, alpha: alpha, coefficient: diffusivity}
  source: 1
unknowns:
  alpha: {guess: 1, min: 0.1, max: 1.95}
  diffusivity: {guess: 1, min: 0.01, max: 100}
observations: {file: data/exit-times.csv}
