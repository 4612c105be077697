domain: {type: ball, dimension: 1}
equation:
  time: {type: caputo, gamma: 0.5, until: 1}
  terms: [{type: fractional-laplacian, alpha: 1}]
  source: t + 2*sqrt(t/pi)*sqrt(1 - r2)
