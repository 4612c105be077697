package org.fpinn.numerics.algebra;

import java.util.function.IntToDoubleFunction;

/** Interpolation by a polynomial through distinct nodes. */
public final class Lagrange {
    private Lagrange() {}

    /**
     * {@return {@code value} times the k-th Lagrange basis polynomial at x} That polynomial is 1 at node k and 0 at the
     * other nodes.
     */
    public static double term(double value, int k, int count, IntToDoubleFunction nodes, double x) {
        double term = value;
        for (int m = 0; m < count; m++) {
            if (m != k) {
                term *= (x - nodes.applyAsDouble(m)) / (nodes.applyAsDouble(k) - nodes.applyAsDouble(m));
            }
        }
        return term;
    }
}
