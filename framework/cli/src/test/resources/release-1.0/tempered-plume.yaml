# A steady leak into a stretch of aquifer. Solute drifts with a flow that is fastest in the middle, and disperses by
# jumps that seldom exceed 1 / lambda = 4 m. Dispersion grows downstream. u is the concentration.
domain: {type: box, lower: [0, -3], upper: [10, 3]}
equation:
  terms:
    - {type: tempered-laplacian, alpha: 1.5, lambda: 0.25, coefficient: 0.5 + 0.05 * x}
    - {type: advection, velocity: [1 - (y / 3)^2, 0]}
  source: exp(-(x - 3)^2 - y^2)
