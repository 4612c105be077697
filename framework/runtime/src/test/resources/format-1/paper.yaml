preset: paper
domain: {type: ball, dimension: 40}
equation:
  terms: [{type: fractional-laplacian, alpha: 1.5}]
  solution: ball-anisotropic
scheme: improved-mc
trial: {network: {width: 3, depth: 3}}
training: {steps: 62, points: 4, threads: 1}
