package org.fpinn.internal.plugins.network.trial;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.network.options.Extensions;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.FieldErrors;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equations;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.LossWeights;
import org.fpinn.spi.network.LossWeightsType;
import org.jspecify.annotations.Nullable;

/**
 * The trial function (ansatz) of one field. It is {@code initialWeight * (u0 + t u1) + scale * clock * sum of factor_j
 * * network_j} inside the domain, and the exterior data outside. The fields of a system share one network, and each has
 * outputs of its own.
 *
 * @param field the field's index
 * @param likeness the plain problem that behaves like this field's: see {@link Likeness}
 * @param clock the factor in time, or null in a steady problem
 * @param order alpha, the highest order of the operators
 * @param others for the first field, the trial functions of all other fields
 */
public record TrialFunction(
        Equations equations,
        int field,
        Problem likeness,
        Embedding embedding,
        Scales scales,
        @Nullable TimeFactor clock,
        List<Features> features,
        double order,
        Past past,
        List<TrialFunction> others) {

    /** {@return the trial function of the first field, given the scales of every field} */
    public static TrialFunction of(
            Equations equations, Embedding embedding, List<Scales> scales, List<Choice<FeaturesType<?>>> choices) {
        return of(
                equations,
                0,
                embedding,
                scales.getFirst(),
                choices,
                IntStream.range(1, equations.count())
                        .mapToObj(field -> of(equations, field, embedding, scales.get(field), choices, List.of()))
                        .toList());
    }

    private static TrialFunction of(
            Equations equations,
            int field,
            Embedding embedding,
            Scales scales,
            List<Choice<FeaturesType<?>>> choices,
            List<TrialFunction> others) {
        Problem likeness = Likeness.of(equations, field);
        FeatureContext context = Orders.context(likeness);
        List<Features> features = choices.stream()
                .map(choice -> Extensions.features(choice, context))
                .toList();
        return new TrialFunction(
                equations,
                field,
                likeness,
                embedding,
                scales,
                TimeFactor.of(likeness.equation(), scales.rate()),
                features,
                context.order(),
                Past.NONE,
                others);
    }

    /** {@return the trial function that is stored in these tensors} */
    public static TrialFunction read(
            Equations equations, Map<String, Tensor> tensors, List<Choice<FeaturesType<?>>> choices) {
        return of(
                equations,
                Embedding.read(equations.first().domain(), tensors),
                IntStream.range(0, equations.count())
                        .mapToObj(field -> Scales.read(Tensor.under(tensors, FieldErrors.prefix(field))))
                        .toList(),
                choices);
    }

    /** {@return a trial function for other equations, with the same embedding, scales and past} */
    public TrialFunction on(Equations other, List<Choice<FeaturesType<?>>> choices) {
        return of(other, embedding, fields().stream().map(TrialFunction::scales).toList(), choices)
                .after(past);
    }

    public TrialFunction after(Past before) {
        return new TrialFunction(equations, field, likeness, embedding, scales, clock, features, order, before, others);
    }

    /** {@return this field's data, and its terms that are not coupled} */
    public Problem problem() {
        return equations.field(field).problem();
    }

    /** {@return the trial function of every field, if called on the first field's} */
    public List<TrialFunction> fields() {
        return Stream.concat(Stream.of(this), others.stream()).toList();
    }

    /**
     * {@return whether a point lies at the start of a later time window, where it enforces the initial value instead of
     * the equation}
     */
    boolean isAtStart(SamplePoint point) {
        return clock != null && clock.start() > 0 && point.time() == clock.start();
    }

    /**
     * {@return the embedding and the scales, which were measured from the problem and on which the network's weights
     * depend}
     */
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = embedding.tensors();
        fields().forEach(each -> Tensor.putUnder(tensors, FieldErrors.prefix(each.field), each.scales.tensors()));
        return tensors;
    }

    public int factors() {
        return features.stream().mapToInt(Features::factors).sum();
    }

    /**
     * {@return the number of inputs that are stored for each node} They are the coordinates, the squared radius under a
     * symmetry, the functions of time, and the features' inputs.
     */
    public int nodeInputs() {
        return embedding.axisCount()
                + (embedding.axes() == null ? 0 : 1)
                + (clock == null ? 0 : clock.inputs())
                + features.stream().mapToInt(Features::inputs).sum();
    }

    public NetworkShape shape(NetworkOptions network) {
        return shape(Objects.requireNonNull(network.width()), Objects.requireNonNull(network.depth()));
    }

    public NetworkShape shape(int width, int depth) {
        return new NetworkShape(
                embedding.usesRays() ? likeness.domain().dimension() : 0,
                fields().stream().mapToInt(TrialFunction::nodeInputs).max().orElseThrow(),
                width,
                depth,
                fields().stream().mapToInt(TrialFunction::factors).sum());
    }

    public Smoothness smoothness() {
        Smoothness sum = features.getFirst().smoothness();
        for (Features set : features) {
            sum = sum.plus(set.smoothness());
        }
        return clock == null || likeness.initial().isZero() ? sum : sum.plus(Smoothness.UNKNOWN);
    }

    public LeftSides leftSides(Choice<SchemeType<?>> scheme, boolean fine) {
        return LeftSides.of(equations, scheme, index -> fields().get(index).schemeContext(fine));
    }

    public SchemeContext schemeContext(boolean fine) {
        return new SchemeContext(
                likeness.equation(),
                smoothness(),
                !likeness.exterior().isZero(),
                embedding.symmetryRank(),
                scales.wavenumber(),
                scales.axialWavenumber(),
                fine);
    }

    /** {@return the weights that training gives to the residuals of each field} */
    public List<LossWeights> lossWeights(Choice<LossWeightsType<?>> choice) {
        return fields().stream()
                .map(each -> Extensions.weights(
                        choice,
                        new LossWeightsType.Context(
                                each.likeness, each.field, each.order, each.smoothness(), each.scales.rate() != 0)))
                .toList();
    }

    /** {@return the weight of the residual at a point, when the residual and the error are measured} */
    public double residualWeight(SamplePoint point) {
        return new BoundaryWeight(likeness, order, smoothness()).at(point, point.time());
    }

    /** {@return whether some factors are the problem's own data, which vary along every axis} */
    public boolean carriesData() {
        return embedding.axes() == null && scales.axialWavenumber() > 0;
    }

    /** {@return whether a device can expand a line into its nodes without any data for single nodes from the host} */
    public boolean needsNoHost() {
        return likeness.exterior().isZero()
                && TrialSketch.of(this)
                        .filter(sketch -> sketch.nodeNumbers() == 0)
                        .isPresent();
    }
}
