# A forager makes Levy flights across a round clearing. The chance of food where it first lands outside is the
# exterior data: high in the east, low in the west. u is the chance of success from each starting point.
domain: {type: ball, dimension: 2, radius: 50}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.2}
  exterior: (1 + tanh(x / 25)) / 2
