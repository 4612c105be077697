# A drug leaves a gel bead. Trapping in the gel gives the process a memory, which the Caputo derivative describes.
# u is the concentration, as a share of the first one at the centre.
domain: {type: ball, dimension: 3, radius: 2}
equation:
  time: {type: caputo, gamma: 0.7, until: 10}
  terms:
    - {type: fractional-laplacian, alpha: 1.8, coefficient: 0.1}
  initial: (1 - r2 / 4)^2
