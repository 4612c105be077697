package org.fpinn.internal.plugins.time;

import java.util.Objects;
import org.fpinn.spi.Option;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;
import org.jspecify.annotations.Nullable;

/** The time derivative {@code caputo}. */
public final class CaputoType implements TimeDerivativeType<CaputoType.Options> {
    public enum Rule {
        GRADED,
        GAUSS_JACOBI
    }

    public record Options(
            @Option(help = "The order. For order 1, use the type first-order.", above = 0, below = 1)
            double gamma,

            @Option(help = "The final time.", byDefault = "1", above = 0)
            double until,

            @Option(
                    help =
                            "The quadrature: graded suits any smooth function of t and t^gamma; gauss-jacobi, the paper's, suits t^gamma times a smooth function of t.",
                    byDefault = "graded")
            Rule rule,

            @Option(
                    help = "The number of quadrature nodes. By default 12 for graded and 8 for gauss-jacobi.",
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
        return "The Caputo derivative of order gamma, between 0 and 1.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public TimeDerivative create(Options options) {
        double gamma = options.gamma();
        int nodes =
                Objects.requireNonNullElse(options.nodes(), options.rule() == Rule.GRADED ? GradedRule.USUAL_NODES : 8);
        CaputoRule rule = switch (options.rule()) {
            case GRADED -> new GradedRule(gamma, nodes);
            case GAUSS_JACOBI -> new GaussJacobiRule(gamma, nodes);
        };
        return new Caputo(gamma, options.until(), rule, nodes);
    }
}
