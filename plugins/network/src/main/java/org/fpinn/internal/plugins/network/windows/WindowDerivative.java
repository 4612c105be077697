package org.fpinn.internal.plugins.network.windows;

import java.util.Objects;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.numerics.geometry.TimeWindow;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;

/**
 * The Caputo derivative, or the first derivative, taken from the start of a time window. The first window keeps the
 * problem's own quadrature rule.
 */
record WindowDerivative(TimeDerivative whole, double start, double until, int nodes) implements TimeWindow {
    /**
     * In a later window the solution is smooth and has about one period, for which this many nodes give an error of
     * 1e-7.
     */
    private static final int NODES = 8;

    /**
     * {@return the equations restricted to a time window} A later window has no initial data, because
     * {@link FinishedWindows} supplies its initial values.
     */
    static Equations within(Equations equations, double start, double until) {
        Problem problem = equations.first();
        var time =
                new WindowDerivative(Objects.requireNonNull(problem.equation().time()), start, until, NODES);
        return equations.only(new Problem(
                new Equation(problem.domain(), time, problem.equation().terms()),
                problem.source(),
                start == 0 ? problem.initial() : Field.ZERO,
                problem.exterior()));
    }

    @Override
    public double order() {
        return whole.order();
    }

    @Override
    public void emit(Stencil stencil) {
        double order = order();
        if (start == 0 || order == 1) {
            whole.emit(stencil);
            return;
        }
        double elapsed = stencil.time() - start;
        double scale = Math.pow(elapsed, -order) / Gamma.gamma(1 - order);
        stencil.center(scale);
        stencil.pastValue(start, -scale);
        GaussRule rule = GaussRule.jacobi(nodes, -order, 0);
        for (int k = 0; k < nodes; k++) {
            double weight = scale * order * rule.weight(k) / rule.node(k);
            stencil.center(weight);
            stencil.pastValue(stencil.time() - elapsed * rule.node(k), -weight);
        }
    }

    @Override
    public TimeDerivative finer() {
        return new WindowDerivative(whole.finer(), start, until, 3 * nodes / 2);
    }
}
