# An infection spreads along a valley. The infected fly far, the susceptible walk, and the recovered stay where they are:
#   ds/dt - 0.02 d2s/dx2 = -3 s i,    di/dt + 0.05 (-Laplacian)^0.6 i = 3 s i - i,    dr/dt = i.
# It takes about 7 s.
domain: {type: box, dimension: 1, lower: -6, upper: 6}
equations:
  s:
    time: {type: first-order, until: 8}
    terms: [{type: laplacian, coefficient: 0.02}, {type: reaction, formula: 3*s*i}]
    initial: 1
    exterior: 1
  i:
    time: {type: first-order, until: 8}
    terms: [{type: fractional-laplacian, alpha: 1.2, coefficient: 0.05}, {type: reaction, formula: i - 3*s*i}]
    initial: 0.05*exp(-4*x^2)
  r:
    time: {type: first-order, until: 8}
    terms: [{type: reaction, formula: -i}]
