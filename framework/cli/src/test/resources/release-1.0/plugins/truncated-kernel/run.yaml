# A nonlocal diffusion problem with a quartic solution. The inverse problem in inverse.yaml has the same data.
domain: {type: ball, dimension: 2}
equation:
  terms:
    - {type: truncated-laplacian, alpha: 1, horizon: 0.5}
  source: 2*r2 + 1/24
  exterior: 1 - r2^2
  exact: 1 - r2^2
