package org.fpinn.internal.plugins.features;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Equation;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.Node;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Symbol;
import org.fpinn.spi.Term;
import org.jspecify.annotations.Nullable;

/**
 * The powers of b that an equation calls for. The leading term maps {@code b^(a/2)} times a smooth function to a smooth
 * function. A further term of order c turns {@code b^(a/2)} into {@code b^(a/2-c)}, which only {@code b^(a/2+a-c)} can
 * balance: each such term adds a gap {@code a - c} to the exponents. Time and reaction have order 0, advection 1.
 *
 * @param gaps the gaps; their number does not depend on the orders
 * @param free whether there is also the factor 1, with which the network continues exterior data inwards, or forms a field that no operator holds to the boundary
 * @param outflow where advection carries u out of the domain, if there is advection
 * @param skewed the logarithm of the leading factor, if one-sided jumps give it another exponent on each side
 */
record EquationPowers(
        double order,
        List<Double> gaps,
        boolean free,
        boolean smoothBoundary,
        @Nullable Outflow outflow,
        @Nullable Field skewed)
        implements Features {
    /** Below this, a gap is resolved as a logarithm would be. */
    static final double LEAST_GAP = 0.1;

    static EquationPowers of(FeatureContext context) {
        Equation equation = context.problem().equation();
        double order = context.order();
        List<Double> gaps = new ArrayList<>();
        List<Double> jumps = new ArrayList<>();
        boolean pointwise = equation.time() != null;
        boolean drift = false;
        boolean irregular = false;
        for (Term term : equation.terms()) {
            switch (term.operator()) {
                case Reaction reaction -> pointwise = true;
                case Drift advection -> drift = true;
                case LocalDiffusion laplacian -> jumps.add(2.0);
                case OneSidedJumps oneSided -> {
                    jumps.add(oneSided.kernel().order());
                    irregular = true;
                }
                case StencilOperator other -> irregular = true;
                case JumpOperator operator -> {
                    jumps.add(operator.uniformKernel().map(Kernel::order).orElse(order));
                    irregular |= operator.uniformKernel().isEmpty()
                            || !(operator.uniformKernel().get() instanceof Riesz);
                }
            }
        }
        jumps.sort(Comparator.reverseOrder());
        jumps.stream().skip(1).forEach(lower -> gaps.add(order - lower));
        if (pointwise) {
            gaps.add(order);
        }
        if (drift) {
            gaps.add(Math.abs(order - 1));
        }
        if (irregular) {
            gaps.add(1.0);
        }
        Domain domain = equation.domain();
        Field skewed = context.skewedLayer().orElse(null);
        return new EquationPowers(
                order,
                gaps,
                !context.problem().exterior().isZero() || (jumps.isEmpty() && !irregular),
                domain.isBall(),
                drift && skewed == null ? Outflow.of(equation, order) : null,
                skewed);
    }

    @Override
    public int factors() {
        return 2 + gaps.size() + (free ? 1 : 0) + (outflow == null ? 0 : 1);
    }

    @Override
    public int inputs() {
        return gaps.isEmpty() ? 1 : 2;
    }

    @Override
    public Smoothness smoothness() {
        return free || skewed != null || (outflow != null && order <= 1)
                ? Smoothness.UNKNOWN
                : new Smoothness(order / 2, gaps.isEmpty() && smoothBoundary);
    }

    @Override
    public void evaluate(Node node, Sink sink) {
        Dual boundary = node.boundary();
        Dual logarithm = boundary.log();
        Dual leading = (skewed == null ? logarithm.times(order / 2) : node.of(skewed)).exp();
        sink.factor(leading);
        sink.factor(leading.times(boundary));
        sink.input(boundary.times(-2).plus(1));
        double least = 1;
        for (int i = 0; i < gaps.size(); i++) {
            double gap = Math.max(gaps.get(i), LEAST_GAP);
            least = Math.min(least, gap);
            sink.factor(leading.times(boundary).times(dividedPower(logarithm, gap - 1)));
        }
        if (!gaps.isEmpty()) {
            sink.input(logarithm.times(least).exp().times(2).plus(-1));
        }
        if (free) {
            sink.factor(Dual.ONE);
        }
        if (outflow != null) {
            sink.factor(outflow.factor(node, logarithm));
        }
    }

    /** {@return {@code (b^e - 1) / e}} It passes smoothly into log b, which is what a gap of exactly 1 calls for. */
    private static Dual dividedPower(Dual logarithm, double exponent) {
        double product = exponent * logarithm.value();
        // The cancellation counts only where it is divided by a small exponent, and expm1 is no intrinsic.
        double rise = Math.abs(exponent) < 0.1 ? Math.expm1(product) : Math.exp(product) - 1;
        return new Dual(exponent == 0 ? logarithm.value() : rise / exponent, (rise + 1) * logarithm.rate());
    }

    @Override
    public boolean sketch(Sketch sketch) {
        Symbol boundary = sketch.boundary();
        Symbol logarithm = boundary.log();
        Symbol leading = (skewed == null ? logarithm.times(order / 2) : sketch.of(skewed)).exp();
        sketch.factor(leading);
        sketch.factor(leading.times(boundary));
        sketch.input(boundary.times(-2).plus(1));
        for (double gap : gaps) {
            double exponent = Math.max(gap, LEAST_GAP) - 1;
            Symbol divided = exponent == 0
                    ? logarithm
                    : logarithm.times(exponent).expm1().over(Symbol.of(exponent));
            sketch.factor(leading.times(boundary).times(divided));
        }
        if (!gaps.isEmpty()) {
            sketch.input(logarithm
                    .times(Math.clamp(Collections.min(gaps), LEAST_GAP, 1))
                    .exp()
                    .times(2)
                    .plus(-1));
        }
        if (free) {
            sketch.factor(Symbol.of(1));
        }
        return outflow == null || outflow.sketch(sketch, logarithm);
    }
}
