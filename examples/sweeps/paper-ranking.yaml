# Ranks the three schemes of Ma, Xie and Yin on seven of their problems, in about ten minutes on two cores. The protocol
# is theirs, but for a smaller network, fewer points and steps, and a higher rate.
preset: paper
domain: {type: ball, dimension: 3}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  solution: ball-smooth
trial:
  network: {width: 16}
training:
  optimizer: {type: adam, rate: 0.003}
  steps: 5000
  points: 50
sweep:
  cases:
    - {domain.dimension: 3, "equation.terms[0].alpha": 0.2, equation.solution: ball-anisotropic}
    - {domain.dimension: 3, "equation.terms[0].alpha": 1.9, equation.solution: ball-smooth}
    - {domain.dimension: 100, "equation.terms[0].alpha": 1.5, equation.solution: ball-anisotropic}
    - {domain.dimension: 100, "equation.terms[0].alpha": 0.2, equation.solution: ball-smooth}
    - {domain.dimension: 1000, "equation.terms[0].alpha": 1.5, equation.solution: ball-smooth}
    - {domain.dimension: 1000, "equation.terms[0].alpha": 1.9, equation.solution: ball-anisotropic}
    - domain.dimension: 3
      equation.time: {type: caputo, gamma: 0.5, until: 1}
      equation.terms[1]: {type: advection, velocity: 1}
      equation.solution: ball-time-singular
  scheme: [mc, improved-mc, qe-mc]
