format: 2
seed: 0
domain: {type: ball, dimension: 16, center: 0, radius: 1}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1, coefficient: 1}
  source: prod(1 + indices(x)*x/9)
  exterior: 0
scheme: {type: chord, nodes: 6, panel-nodes: 3, angles: 2, directions: 15}
trial:
  features:
    - {type: boundary-powers, spacing: equation}
    - type: data
      copies:
        - [0.99, 0]
        - [0.25, 0]
        - [0.75, 0]
      weights:
        - [0.8567846686416997, 0, 0]
        - [-1.8850389715304274, 2.3959156436928644, 0]
        - [-17.254306508761026, -9.958139436075935, 27.13389657993725]
  space: network
  network: {width: 4, depth: 3}
  scaling: true
  symmetry: true
training:
  optimizer: {type: gauss-newton, rate: 0.8, momentum: 0.9, least-damping: 1.0E-14}
  steps: 5
  points: 8
  estimates: 2
  sampling: mixed
  margin: 0
  tolerance: 0
backend: {type: cpu}
