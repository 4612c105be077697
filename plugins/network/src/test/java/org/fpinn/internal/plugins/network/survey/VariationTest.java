package org.fpinn.internal.plugins.network.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariationTest {
    @ParameterizedTest
    @CsvSource({"5, 1, 3", "100, 1, 15", "100, 40, 0.05", "1000, 1, 20"})
    void aPlaneWaveHasItsWavenumberOverTheRootOfTheDimension(int d, double radius, double k) {
        Field wave = (x, t) -> Math.cos(k * (0.6 * x[0] + 0.8 * x[1]) + 1);
        assertThat(axial(d, radius, wave)).isCloseTo(k * radius / Math.sqrt(d), withinPercentage(20));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 100, 1000})
    void aRadialFactorTimesACubicHasNone(int d) {
        Field field = (x, t) -> Math.cos(9 * Vectors.dot(x, x)) * (1 + x[0] * x[0] * x[1]);
        assertThat(axial(d, 1, field)).isLessThan(0.05);
    }

    private static double axial(int d, double radius, Field source) {
        var domain = new RoundDomain(new double[d], radius, 0);
        List<double[]> axes = List.of(new double[d], new double[d]);
        axes.get(0)[0] = 1;
        axes.get(1)[1] = 1;
        var problem = new Problem(new Equation(domain, null, List.of()), source, Field.ZERO, Field.ZERO);
        try (var workers = new Workers(1)) {
            List<SamplePoint> points = new Sampler(new Embedding(domain, axes, 1), Sampling.UNIFORM_RADIUS, null)
                    .draw(2000, new Streams(d), workers);
            return new Variation(problem, points).axial(axes, new SplittableRandom(0));
        }
    }
}
