# A fractional Poisson problem of Ma, Xie and Yin, with their trial space and their 20,000 steps of Adam.
# That is a long run. Add --set training.steps=500 for a first look, or --set scheme=mc to compare.
preset: paper
scheme: qe-mc
domain: {type: ball, dimension: 3}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-smooth
