# Phase separation with long-range interaction: a faint tilt grows into two phases, one positive and one negative.
domain: {type: ball, dimension: 2}
equation:
  time: {type: first-order, until: 3}
  terms:
    - {type: fractional-laplacian, alpha: 1.6, coefficient: 0.04}
    - {type: reaction, formula: u^3 - u}
  initial: x * (1 - r2)^2
