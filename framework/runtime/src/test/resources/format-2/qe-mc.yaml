preset: paper
domain: {type: ball, dimension: 2}
equation:
  terms: [{type: fractional-laplacian, alpha: 1.5}]
  solution: ball-smooth
trial: {network: {width: 3, depth: 2}}
training: {steps: 62, points: 4, margin: 0.01, threads: 1}
