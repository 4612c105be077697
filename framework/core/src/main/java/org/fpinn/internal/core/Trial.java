package org.fpinn.internal.core;

import java.util.List;
import java.util.Objects;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.jspecify.annotations.Nullable;

/**
 * The form of the solution, {@code initialWeight * u0 + scale * clock * sum of factor_j * network_j} inside the domain
 * and the exterior data outside.
 *
 * @param clock null in a steady problem
 * @param order alpha, the highest order of the jump operators
 */
record Trial(
        Problem problem,
        Embedding embedding,
        Scales scales,
        @Nullable Clock clock,
        List<Features> features,
        double order) {
    static Trial of(Problem problem, Embedding embedding, Scales scales, List<Choice<FeaturesType<?>>> choices) {
        FeatureContext context = Orders.context(problem);
        List<Features> features = choices.stream()
                .map(choice -> Extensions.features(choice, context))
                .toList();
        return new Trial(
                problem, embedding, scales, Clock.of(problem.equation(), scales.rate()), features, context.order());
    }

    int factors() {
        return features.stream().mapToInt(Features::factors).sum();
    }

    /** {@return the inputs written out for each node: place, squared radius under symmetry, time, and the features' own} */
    int nodeInputs() {
        return embedding.axisCount()
                + (embedding.axes() == null ? 0 : 1)
                + (clock == null ? 0 : clock.inputs())
                + features.stream().mapToInt(Features::inputs).sum();
    }

    NetworkShape shape(NetworkOptions network) {
        return new NetworkShape(
                embedding.usesRays() ? problem.domain().dimension() : 0,
                nodeInputs(),
                Objects.requireNonNull(network.width()),
                Objects.requireNonNull(network.depth()),
                factors());
    }

    Smoothness smoothness() {
        Smoothness sum = features.getFirst().smoothness();
        for (Features set : features) {
            sum = sum.plus(set.smoothness());
        }
        return problem.initial().isZero() ? sum : sum.plus(Smoothness.UNKNOWN);
    }

    SchemeContext schemeContext(boolean fine) {
        return new SchemeContext(
                problem.equation(),
                smoothness(),
                !problem.exterior().isZero(),
                embedding.symmetryRank(),
                scales.wavenumber(),
                scales.axialWavenumber(),
                fine);
    }

    /** {@return whether residuals are weighted} Those of a rough trial function are unbounded at the boundary. */
    boolean weighsResiduals() {
        return scales.rate() != 0 && !smoothness().smoothQuotient();
    }

    /**
     * {@return the weight of the residual at a point} It is {@code b^(alpha/2)}, as a residual's effect on the solution
     * is. If the trial function can go like {@code b^mu} where the order is a, its residual can go like {@code
     * b^(mu-a)}; so in a thin layer the weight falls further, until that is bounded.
     */
    double residualWeight(Point point) {
        double boundary = problem.domain().boundary(point);
        double layer = Math.min(0.05, 0.5 / problem.domain().dimension());
        double excess = Orders.highestAt(problem, point, order) - smoothness().exponent() - order / 2;
        return Math.pow(boundary, order / 2) * Math.pow(boundary / (boundary + layer), Math.max(excess, 0));
    }
}
