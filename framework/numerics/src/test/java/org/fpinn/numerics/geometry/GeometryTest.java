package org.fpinn.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Tensor;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
    private static final Domain BALL = new RoundDomain(new double[] {1, 2, 3, 4}, 10, 0);
    private static final Embedding SYMMETRIC = new Embedding(BALL, List.of(new double[] {1, 0, 0, 0}), 2.5);

    private static SamplePoint point(Embedding embedding, double... x) {
        SamplePoint point = new SamplePoint(embedding);
        point.moveTo(x, 0);
        return point;
    }

    @Test
    void theFrameOfASymmetryIsTheAxisTheRestOfTheOffsetAndAPerpendicular() {
        SamplePoint point = point(SYMMETRIC, 3, 5, 7, 4);
        assertThat(point.frameOffset()).containsExactly(new double[] {2, 5, 0}, within(1e-14));
        assertThat(point.fromFrame(new double[] {2, 5, 0})).containsExactly(new double[] {2, 3, 4, 0}, within(1e-14));
        double[] last = point.fromFrame(new double[] {0, 0, 1});
        assertThat(new double[] {Vectors.norm(last), last[0], 3 * last[1] + 4 * last[2]})
                .containsExactly(new double[] {1, 0, 0}, within(1e-14));
    }

    @Test
    void aTiltedRayHasTheGivenCosineWithTheRadiusAndStaysInItsPlane() {
        double[] direction = {0.6, 0.8, 0, 0};
        StencilRay ray = new StencilRay(point(SYMMETRIC, 3, 2, 3, 4), 1.2, new double[] {0.6}, () -> direction);
        for (StencilRay tilted : List.of(ray.tilt(-0.28), ray.tilt(0.9).tilt(-0.28))) {
            assertThat(tilted.direction()).containsExactly(new double[] {-0.28, 0.96, 0, 0}, within(1e-14));
            assertThat(tilted.axial()).containsExactly(new double[] {-0.28}, within(1e-14));
            assertThat(tilted.radial()).isCloseTo(-0.56, within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 40})
    void aNodeOnASharedRayKnowsTheRadiusAndBoundarySlopeOfItsCoordinates(int dimension) {
        Domain domain = new RoundDomain(Vectors.filled(dimension, 1), 3, 0);
        Embedding embedding = Embedding.plain(domain);
        List<SamplePoint> points = List.of(
                point(embedding, Vectors.filled(dimension, 1.1)), point(embedding, Vectors.filled(dimension, 0.8)));
        SharedDirections shared = new SharedDirections(embedding, 3);
        try (Workers workers = new Workers(1)) {
            shared.draw(points, new Streams(1), workers);
        }
        StencilNode node = new StencilNode(embedding);
        for (int k = 0; k < 6; k++) {
            node.moveTo(shared.line(points.get(k / 3), k / 3, k % 3), -0.7);
            double[] offset = Arrays.stream(node.coordinates()).map(x -> x - 1).toArray();
            assertThat(node.squaredRadius()).isCloseTo(Vectors.dot(offset, offset), within(1e-13));
            assertThat(node.boundarySlope()).isCloseTo(-2 * Vectors.dot(offset, node.direction()) / 9, within(1e-13));
        }
    }

    @Test
    void boundarySamplesOfAShellLieJustOutsideBothSpheres() {
        List<double[]> samples = Boundary.samples(new RoundDomain(new double[2], 2, 1), 100);
        double[] radii =
                samples.stream().mapToDouble(x -> Math.hypot(x[0], x[1])).toArray();
        assertThat(Arrays.stream(radii).boxed().toList())
                .hasSize(100)
                .allMatch(r -> (r <= 1 && r > 1 - 1e-9) || (r >= 2 && r < 2 + 1e-9))
                .anyMatch(r -> r < 1.5)
                .anyMatch(r -> r > 1.5);
    }

    @Test
    void anEmbeddingIsReadFromNamedAndFromPackedTensors() {
        Map<String, Tensor> packed = Map.of("embedding", Tensor.vector(2.5, 1), "axes.0", Tensor.vector(1, 0, 0, 0));
        for (Map<String, Tensor> tensors : List.of(packed, SYMMETRIC.tensors())) {
            Embedding read = Embedding.read(BALL, tensors);
            assertThat(read.unit()).isEqualTo(0.25);
            assertThat(read.project(new double[] {7, 8, 9, 10})).containsExactly(7);
        }
    }

    @Test
    void theTimeFactorIsSOverOnePlusSAndTimeAtInvertsIt() {
        // With s = 3 sqrt(t), the factor is 3/4 at t = 1 and 6/7 at t = 4.
        TimeFactor factor = new TimeFactor(0.5, 0, 4, 3);
        Dual atOne = factor.at(new Dual(1, 1))[0];
        assertThat(atOne.value()).isCloseTo(0.75, within(1e-15));
        assertThat(atOne.rate()).isCloseTo(1.5 / 16, within(1e-15));
        assertThat(factor.timeAt(7.0 / 8)).isCloseTo(1, within(1e-14));
    }
}
