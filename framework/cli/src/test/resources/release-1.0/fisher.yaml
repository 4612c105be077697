# A population with logistic growth and long-range dispersal settles a strip of habitat, and dies beyond its ends:
# du/dt + 0.2 L u = u (1 - u). The reaction stands on the left, so its sign is turned.
domain: {type: box, dimension: 1, lower: -3, upper: 3}
equation:
  time: {type: first-order, until: 4}
  terms:
    - {type: fractional-laplacian, alpha: 1.5, coefficient: 0.2}
    - {type: reaction, formula: -u * (1 - u)}
  initial: 0.3 * (1 - (x / 3)^2)^6
