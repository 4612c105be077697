package org.fpinn.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerTest {
    @ParameterizedTest
    @CsvSource({"UNIFORM_RADIUS, 3, 0", "VOLUME, 1000, 0", "MIXED, 100, 0", "MIXED, 2, 0.3", "VOLUME, 3, 0.5"})
    void pointsComeUpToTheMarginAndNoNearer(Sampling sampling, int d, double hole) {
        var domain = new RoundDomain(new double[d], 5, 5 * hole);
        try (var workers = new Workers(1)) {
            List<SamplePoint> points = new Sampler(Embedding.plain(domain), sampling, null, SamplingFocus.USUAL, 0.1)
                    .draw(2000, new Streams(d), workers);
            assertThat(points.stream().mapToDouble(domain::distance).min().orElseThrow())
                    .isBetween(0.5, 0.52);
        }
    }

    @Test
    void aMarginThatLeavesNoRoomIsRefused() {
        var sampler = new Sampler(
                Embedding.plain(new RoundDomain(new double[2], 1, 0.8)),
                Sampling.MIXED,
                null,
                SamplingFocus.USUAL,
                0.2);
        try (var workers = new Workers(1)) {
            assertThatThrownBy(() -> sampler.draw(1, new Streams(0), workers)).hasMessageContaining("lower the margin");
        }
    }

    /** With a uniform radius the mean of r^2 is 1/3, by volume it is d/(d+2), and one axis has a d-th of it. */
    @ParameterizedTest
    @CsvSource({"UNIFORM_RADIUS, 3, false", "UNIFORM_RADIUS, 40, true", "VOLUME, 3, true", "VOLUME, 40, false"})
    void pointsHaveTheMomentsOfTheirSampling(Sampling sampling, int d, boolean symmetric) {
        double[] axis = new double[d];
        axis[0] = 1;
        var embedding = new Embedding(RoundDomain.unitBall(d), symmetric ? List.of(axis) : null, 1);
        double expected = sampling == Sampling.VOLUME ? d / (d + 2.0) : 1 / 3.0;
        try (var workers = new Workers(1)) {
            List<SamplePoint> points = new Sampler(embedding, sampling, null).draw(20_000, new Streams(d), workers);
            assertThat(points.stream()
                            .mapToDouble(SamplePoint::squaredRadius)
                            .average()
                            .orElseThrow())
                    .isCloseTo(expected, withinPercentage(2));
            assertThat(points.stream()
                            .mapToDouble(point -> Math.pow(point.coordinates()[0], 2))
                            .average()
                            .orElseThrow())
                    .isCloseTo(expected / d, withinPercentage(6));
        }
    }
}
