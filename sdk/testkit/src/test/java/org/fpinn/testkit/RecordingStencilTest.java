package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Ray;
import org.junit.jupiter.api.Test;

class RecordingStencilTest {
    private static final Domain BALL = new RoundDomain(new double[] {1, 0, 0, 0, 0}, 2, 0);
    private static final double[] X = {1.6, 0.8, 0, 0, 0};

    private final RecordingStencil stencil = new RecordingStencil(BALL, X, 2, new SplittableRandom(1));

    @Test
    void everyKindOfNodeIsApplied() {
        Ray ray = stencil.ray(PlainVectors.axis(5, 1));
        stencil.center(1);
        stencil.value(ray, 0.2, 10);
        stencil.derivative(ray, -0.3, 100);
        stencil.pastValue(1, 1000);
        stencil.pastRate(0.5, 10_000);
        assertThat(stencil.apply((x, t) -> x[1] * x[1] * t * t)).isCloseTo(2.56 + 40 + 400 + 640 + 6400, within(1e-6));
    }

    @Test
    void aTiltedRayHasItsCosineAndStaysInItsPlane() {
        Ray tilted = stencil.tilt(stencil.ray(PlainVectors.unit(new double[] {0.6, 0.8, 2, 0, 0})), 0.6);
        assertThat(tilted.direction()).containsExactly(new double[] {0.36, 0.48, 0.8, 0, 0}, within(1e-14));
        assertThat(tilted.radial()).isCloseTo(0.6, within(1e-14));
    }

    @Test
    void aSymmetricFrameEndsAcrossThePoint() {
        var symmetric = new RecordingStencil(BALL, X, 0, new SplittableRandom(1), List.of(PlainVectors.axis(5, 0)));
        assertThat(symmetric.frameOffset()).containsExactly(new double[] {0.6, 0.8, 0}, within(1e-14));
        assertThat(symmetric.frameRay(new double[] {0, 0.6, 0.8}).radial()).isCloseTo(0.48, within(1e-14));
    }

    @Test
    void nodesThatBreakTheRulesFail() {
        Named.assertCaught(() -> stencil.center(Double.NaN), "weight NaN");
        Named.assertCaught(() -> stencil.ray(X), "length 1");
        Named.assertCaught(() -> stencil.value(Ray.of(BALL, X, PlainVectors.axis(5, 0)), 1, 1), "did not come from");
        Named.assertCaught(() -> stencil.pastValue(3, 1), "past value");
        Named.assertCaught(() -> stencil.pastRate(-1, 1), "past rate");
    }

    @Test
    void noiseCannotExcuseAWrongMean() {
        Named.assertCaught(() -> new Estimate(2, 0.5).assertAgrees("it", 1, 1, 0), "too large to judge");
    }
}
