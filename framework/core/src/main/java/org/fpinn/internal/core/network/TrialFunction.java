package org.fpinn.internal.core.network;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fpinn.internal.core.analysis.Orders;
import org.fpinn.internal.core.analysis.Scales;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.geometry.TimeFactor;
import org.fpinn.internal.core.problem.Choice;
import org.fpinn.internal.core.problem.Extensions;
import org.fpinn.internal.core.problem.NetworkOptions;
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
public record TrialFunction(
        Problem problem,
        Embedding embedding,
        Scales scales,
        @Nullable TimeFactor clock,
        List<Features> features,
        double order,
        Past past) {
    /** The value of b below which the weight may fall further: thin enough to leave the interior as it is. */
    private static final double THICKEST_LAYER = 0.05;

    public static TrialFunction of(
            Problem problem, Embedding embedding, Scales scales, List<Choice<FeaturesType<?>>> choices) {
        FeatureContext context = Orders.context(problem);
        List<Features> features = choices.stream()
                .map(choice -> Extensions.features(choice, context))
                .toList();
        return new TrialFunction(
                problem,
                embedding,
                scales,
                TimeFactor.of(problem.equation(), scales.rate()),
                features,
                context.order(),
                Past.NONE);
    }

    /** {@return the trial function that gave these tensors} */
    public static TrialFunction read(
            Problem problem, Map<String, Tensor> tensors, List<Choice<FeaturesType<?>>> choices) {
        return of(problem, Embedding.read(problem.domain(), tensors), Scales.read(tensors), choices);
    }

    public TrialFunction after(Past before) {
        return new TrialFunction(problem, embedding, scales, clock, features, order, before);
    }

    /** {@return whether a point holds a later window to its first values, in place of the equation} */
    boolean isAtStart(SamplePoint point) {
        return clock != null && clock.start() > 0 && point.time() == clock.start();
    }

    /** {@return all that was measured of the problem, and that the network's weights depend on} */
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = embedding.tensors();
        tensors.put("scales", scales.tensor());
        return tensors;
    }

    public int factors() {
        return features.stream().mapToInt(Features::factors).sum();
    }

    /** {@return the inputs written out for each node: place, squared radius under symmetry, time, and the features' own} */
    public int nodeInputs() {
        return embedding.axisCount()
                + (embedding.axes() == null ? 0 : 1)
                + (clock == null ? 0 : clock.inputs())
                + features.stream().mapToInt(Features::inputs).sum();
    }

    public NetworkShape shape(NetworkOptions network) {
        return new NetworkShape(
                embedding.usesRays() ? problem.domain().dimension() : 0,
                nodeInputs(),
                Objects.requireNonNull(network.width()),
                Objects.requireNonNull(network.depth()),
                factors());
    }

    public Smoothness smoothness() {
        Smoothness sum = features.getFirst().smoothness();
        for (Features set : features) {
            sum = sum.plus(set.smoothness());
        }
        return problem.initial().isZero() ? sum : sum.plus(Smoothness.UNKNOWN);
    }

    public SchemeContext schemeContext(boolean fine) {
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
     * b^(mu-a)}; so in a layer, which thins as most of the volume nears the boundary, the weight falls further, until that is bounded.
     */
    public double residualWeight(SamplePoint point) {
        double boundary = problem.domain().boundary(point);
        double layer = Math.min(THICKEST_LAYER, 0.5 / problem.domain().dimension());
        double excess = Orders.highestAt(problem, point, order) - smoothness().exponent() - order / 2;
        return Math.pow(boundary, order / 2) * Math.pow(boundary / (boundary + layer), Math.max(excess, 0));
    }

    /** {@return that weight, over the residual's scale} */
    double residualFactor(SamplePoint point) {
        return residualWeight(point) / scales.residual();
    }

    /** {@return whether some factors are the problem's own data, which vary along every axis} */
    public boolean carriesData() {
        return embedding.axes() == null && scales.axialWavenumber() > 0;
    }
}
