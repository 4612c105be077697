package org.fpinn.internal.plugins.time;

import java.util.Objects;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;
import org.jspecify.annotations.Nullable;

/** The time derivative {@code caputo}. */
public final class CaputoType implements TimeDerivativeType<CaputoType.Options> {
    private static final int PAPER_NODES = 8;

    public enum Rule {
        GRADED,
        GAUSS_JACOBI
    }

    public record Options(
            @Option(help = "The order. Above 1, it starts from initial and initial-rate.", above = 0, atMost = 2)
            double gamma,

            @Option(help = "The final time.", byDefault = "1", above = 0)
            double until,

            @Option(
                    help =
                            "The quadrature: graded suits any smooth function of t and t^gamma; gauss-jacobi, the paper's, suits t^gamma times a smooth function of t.",
                    byDefault = "graded")
            Rule rule,

            @Option(
                    help =
                            "The number of quadrature nodes. By default 12 for graded, or 24 above order 1, and 8 for gauss-jacobi.",
                    atLeast = 2,
                    atMost = 128)
            @Nullable
            Integer nodes) {}

    @Override
    public String name() {
        return "caputo";
    }

    @Override
    public String description() {
        return "The Caputo derivative of order gamma, up to 2.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public TimeDerivative create(Options options) {
        double gamma = options.gamma();
        if (options.rule() == Rule.GRADED || gamma == Math.rint(gamma)) {
            return Caputo.graded(
                    gamma, options.until(), Objects.requireNonNullElse(options.nodes(), Caputo.usualNodes(gamma)));
        }
        if (gamma > 1) {
            throw new InvalidOptionException(
                    "rule", "gauss-jacobi, which is the paper's, serves orders below 1; set it to graded");
        }
        int nodes = Objects.requireNonNullElse(options.nodes(), PAPER_NODES);
        return new Caputo(gamma, options.until(), new GaussJacobiRule(gamma, nodes), nodes);
    }
}
