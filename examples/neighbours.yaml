# The source of Hu, Shukla, Karniadakis and Kawaguchi's benchmarks, in which every coordinate acts on the next:
#   (-Laplacian)^(3/4) u = sum over i of c_i sin(x_i + cos(x_(i+1)) + x_(i+1) cos(x_i)),  with c_i = cos(i^2).
# The terms differ only by a factor and a rotation, so one is solved. Try --set domain.dimension=100000.
domain: {type: ball, dimension: 100}
equation:
  terms:
    - {type: fractional-laplacian, alpha: 1.5}
  source: dot(cos(indices(but_last(x))^2), sin(but_last(x) + cos(but_first(x)) + but_first(x)*cos(but_last(x))))
