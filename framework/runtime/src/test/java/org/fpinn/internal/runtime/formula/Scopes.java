package org.fpinn.internal.runtime.formula;

import java.util.List;
import java.util.Map;

final class Scopes {
    static final Map<String, Double> NUMBERS = Map.of("alpha", 1.5, "gamma", 0.5);
    static final Map<String, double[]> LISTS = Map.of("c", new double[] {0.5, -1, 2}, "pair", new double[] {1, 2});

    private Scopes() {}

    static Scope steady(int dimension) {
        return new Scope(dimension, NUMBERS, LISTS, false, List.of());
    }

    static Scope everything() {
        return new Scope(3, NUMBERS, LISTS, true, List.of("u"));
    }
}
