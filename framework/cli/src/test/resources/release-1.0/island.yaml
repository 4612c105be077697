# Windborne seeds spread by long jumps from one stand of trees. They decay, and are lost if they land in the sea.
# u is their steady density. The shore is synthetic: 500 vertices in metres, at coordinates like a map's.
parameters:
  stand: [512150, 5403050]
domain: {type: polygon, file: data/island.csv}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.4, coefficient: 500}
    - {type: reaction, formula: 0.1 * u}
  source: exp(-(norm(x - stand) / 120)^2)
