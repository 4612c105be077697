package org.fpinn.internal.plugins.network.extensions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fpinn.internal.plugins.network.Fixtures;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.PointSampler;
import org.fpinn.spi.network.SamplerContext;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BundledSamplerTest {
    private static final Domain BALL = RoundDomain.unitBall(3);
    private static final SamplerContext CONTEXT = new SamplerContext(
            Fixtures.steady(BALL, Field.constant(1), Fixtures.jumps(1, 1)), 0, 0, null, 1, 4, 1, 0, 1);

    /** Four standard deviations of a share of this many points are below the tolerance. */
    private static final int POINTS = 20_000;

    private static final double TOLERANCE = 0.015;

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 0.8})
    void volumePutsTheCubeOfARadiusWithinIt(double r) {
        assertThat(shareWithin(new BundledSampler.Volume(), r)).isCloseTo(r * r * r, within(TOLERANCE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 0.8})
    void uniformRadiusIsUniformInTheRadius(double r) {
        assertThat(shareWithin(new BundledSampler.UniformRadius(), r)).isCloseTo(r, within(TOLERANCE));
    }

    /** The other 15% lie in the boundary layer, beyond these radii. */
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 0.8})
    void mixedDrawsHalfByRadiusAnd35PercentByVolume(double r) {
        assertThat(shareWithin(new BundledSampler.Mixed(), r)).isCloseTo(0.5 * r + 0.35 * r * r * r, within(TOLERANCE));
    }

    @Test
    void onlyMixedAdapts() {
        assertThat(create(new BundledSampler.Mixed(), Map.of()).adapts()).isTrue();
        assertThat(create(new BundledSampler.Volume(), Map.of()).adapts()).isFalse();
        assertThat(create(new BundledSampler.UniformRadius(), Map.of()).adapts())
                .isFalse();
    }

    @Test
    void aPointWithAnOutstandingResidualStaysThreeTimesOutOfFourEvenAcrossACheckpoint() {
        PointSampler sampler = create(new BundledSampler.Mixed(), Map.of());
        var random = new SplittableRandom(1);
        List<SamplePoint> points = draw(sampler, 64, random);
        double[] residuals = Vectors.filled(64, 1);
        residuals[17] = -10;
        int stayed = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Map<String, Tensor> state =
                    sampler.after(points, residuals, residuals, random).state();
            SamplePoint first =
                    draw(create(new BundledSampler.Mixed(), state), 1, random).getFirst();
            stayed += Arrays.equals(first.coordinates(), points.get(17).coordinates()) ? 1 : 0;
        }
        assertThat(stayed / 2000.0).isCloseTo(0.75, within(0.04));
    }

    @Test
    void keptPointsFillAtMostASixteenthOfTheBatch() {
        double[] residuals = new double[3200];
        Arrays.fill(residuals, 0, 320, 1);
        assertThat(kept(residuals, residuals)).hasSize(200);
    }

    @Test
    void residualsBelowThreeTimesTheRootMeanSquareAreNotKept() {
        double[] residuals = new double[800];
        Arrays.fill(residuals, 0, 100, 1);
        assertThat(kept(residuals, residuals)).isEmpty();
    }

    @Test
    void residualsOnWhichTheEstimatesDisagreeAreNoiseAndAreNotKept() {
        double[] one = new double[800];
        Arrays.fill(one, 0, 20, 1);
        assertThat(kept(one, Arrays.stream(one).map(residual -> -residual).toArray()))
                .isEmpty();
    }

    private static List<double[]> kept(double[] one, double[] other) {
        var random = new SplittableRandom(1);
        List<SamplePoint> points = draw(create(new BundledSampler.Volume(), Map.of()), one.length, random);
        return KeptPoints.of(points, one, other, random).places();
    }

    private static double shareWithin(BundledSampler type, double r) {
        return draw(create(type, Map.of()), POINTS, new SplittableRandom(1)).stream()
                        .filter(point -> point.squaredRadius() < r * r)
                        .count()
                / (double) POINTS;
    }

    private static PointSampler create(BundledSampler type, Map<String, Tensor> state) {
        return type.create(new OptionlessExtension.None(), CONTEXT, state);
    }

    private static List<SamplePoint> draw(PointSampler sampler, int count, SplittableRandom random) {
        PointSampler.Placement placement = sampler.batch(random, count);
        List<SamplePoint> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            points.add(new SamplePoint(Embedding.plain(BALL)));
            placement.place(i, points.getLast(), random);
        }
        return points;
    }
}
