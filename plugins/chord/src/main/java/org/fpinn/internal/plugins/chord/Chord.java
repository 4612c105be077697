package org.fpinn.internal.plugins.chord;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.Term;

/**
 * Discretizes a jump operator as
 *
 * <pre>{@code
 * L u(x) = K(d)/2 * mean over lines v of  weight(v) * integral over r > 0 of
 *                                         (2 u(x) - u(x + r v) - u(x - r v)) radial(r) r^(-1-a) dr
 * }</pre>
 *
 * <p>Each line is taken whole, so its near, far and exterior parts cancel before any direction is drawn at random.
 */
final class Chord implements Scheme {
    private static final int INTERVAL_RULES = 12;

    private final SchemeContext context;
    private final Resolution resolution;
    private final LineChoice directions;
    private final List<Prepared> prepared;

    /** A kernel's rule along a line, with the constant K(d)/2. */
    private record Prepared(Kernel kernel, LineRule rule, double constant) {}

    Chord(SchemeContext context, Resolution resolution) {
        this.context = context;
        this.resolution = resolution;
        directions = new LineChoice(context, resolution);
        prepared = kernels(context).flatMap(Optional::stream).map(this::prepare).toList();
    }

    /** {@return for each jump operator of the equation, its kernel if that is the same everywhere} */
    static Stream<Optional<Kernel>> kernels(SchemeContext context) {
        return context.equation().terms().stream()
                .map(Term::operator)
                .filter(JumpOperator.class::isInstance)
                .map(operator -> ((JumpOperator) operator).uniformKernel());
    }

    @Override
    public int sharedDirections() {
        return directions.shared();
    }

    @Override
    public void discretize(Kernel kernel, Stencil stencil) {
        Prepared ready = find(kernel);
        LineRule.AtPoint rule = ready.rule().at(stencil);
        directions.forEach(kernel, stencil, (ray, share) -> {
            if (share != 0) {
                rule.add(ray, share * ready.constant());
            }
        });
    }

    private Prepared find(Kernel kernel) {
        for (Prepared candidate : prepared) {
            if (candidate.kernel().equals(kernel)) {
                return candidate;
            }
        }
        return prepare(kernel);
    }

    private Prepared prepare(Kernel kernel) {
        LineRule rule = SpectralRule.applies(kernel, context)
                ? spectral(kernel.order())
                : new PanelRule(kernel, context, resolution.panelNodes());
        return new Prepared(kernel, rule, Riesz.constant(context.domain().dimension(), kernel.order()) / 2);
    }

    /** An interval is one chord for all points, so a single rule would leave u free between its few nodes. */
    private LineRule spectral(double order) {
        Domain domain = context.domain();
        List<SpectralRule> rules = IntStream.range(0, domain.dimension() == 1 ? INTERVAL_RULES : 1)
                .mapToObj(extra -> new SpectralRule(order, resolution.nodes() + extra, domain.radius()))
                .toList();
        return rules.size() == 1
                ? rules.getFirst()
                : stencil -> rules.get(stencil.random().nextInt(rules.size())).at(stencil);
    }
}
