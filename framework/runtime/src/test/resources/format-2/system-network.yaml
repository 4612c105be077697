domain: {type: box, dimension: 1}
equations:
  a: {terms: [laplacian], source: 2, exterior: 1000}
  b: {terms: [laplacian, {type: laplacian, of: a, coefficient: -2}]}
trial: {network: {width: 6, depth: 2}}
training: {steps: 30, points: 24}
