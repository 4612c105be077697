# A polymer creeps under a load that is taken off at t = 5. This is an ordinary equation, so it needs no domain:
#   D_t^0.4 u + u = load(t).
# It takes about 3 s.
equation:
  time: {type: caputo, gamma: 0.4, until: 10}
  terms: [{type: reaction, formula: u}]
  source: t < 5
