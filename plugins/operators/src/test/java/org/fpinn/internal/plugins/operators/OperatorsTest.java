package org.fpinn.internal.plugins.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.OperatorType;
import org.fpinn.testkit.OperatorContract;
import org.fpinn.testkit.RoundDomain;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class OperatorsTest {
    private static final Domain DISC = RoundDomain.unitBall(2);
    private static final Field ROUND = (x, t) -> Math.exp(-x[0] * x[0] - x[1] * x[1]);
    private static final Field OVAL = (x, t) -> Math.exp(-x[0] * x[0] - 4 * x[1] * x[1]);

    /** At alpha = 1 in the plane K is 1, and a line on which u is exp(-(k r)^2) gives k times this at the peak. */
    private static final double ROOT_PI = Math.sqrt(Math.PI);

    abstract static class OnTheDisc extends OperatorContract {
        private final KnownValue known;

        <O extends Record> OnTheDisc(OperatorType<O> type, O options, Field u, double[] x, double expected) {
            super(type, options, DISC);
            known = new KnownValue(u, x, 0.5, expected);
        }

        @Override
        protected List<KnownValue> knownValues() {
            return List.of(known);
        }
    }

    @Nested
    class Fractional extends OnTheDisc {
        Fractional() {
            super(new FractionalLaplacianType(), new FractionalLaplacianType.Options(1), ROUND, new double[2], ROOT_PI);
        }
    }

    @Nested
    class Tempered extends OnTheDisc {
        /** The value is the integral of (1 - exp(-r^2)) exp(-r) / r^2, from mpmath. */
        Tempered() {
            super(
                    new TemperedLaplacianType(),
                    new TemperedLaplacianType.Options(1, 1),
                    ROUND,
                    new double[2],
                    0.6862261258529);
        }
    }

    @Nested
    class Untempered extends OnTheDisc {
        Untempered() {
            super(new TemperedLaplacianType(), new TemperedLaplacianType.Options(1, 0), ROUND, new double[2], ROOT_PI);
        }
    }

    @Nested
    class Weighted extends OnTheDisc {
        Weighted() {
            super(
                    new AnisotropicLaplacianType(),
                    weight((v, t) -> 1 + v[0] * v[0]),
                    ROUND,
                    new double[2],
                    1.5 * ROOT_PI);
        }
    }

    @Nested
    class AlongTheAxes extends OnTheDisc {
        AlongTheAxes() {
            super(
                    new AnisotropicLaplacianType(),
                    new AnisotropicLaplacianType.Options(1, null, null, true, new double[] {1, 3}),
                    OVAL,
                    new double[2],
                    (1 + 3 * 2) / 2.0 * ROOT_PI);
        }
    }

    @Nested
    class AlongOneLine extends OnTheDisc {
        AlongOneLine() {
            super(
                    new AnisotropicLaplacianType(),
                    line(new double[] {3, -4}, 1),
                    OVAL,
                    new double[2],
                    Math.sqrt(0.36 + 4 * 0.64) * ROOT_PI);
        }
    }

    @Nested
    class OneVelocityForAll extends OnTheDisc {
        OneVelocityForAll() {
            super(
                    new AdvectionType(),
                    new AdvectionType.Options(velocity(Field.constant(2))),
                    (x, t) -> x[0] * x[1],
                    new double[] {0.1, 0.3},
                    0.8);
        }
    }

    @Nested
    class VaryingVelocity extends OnTheDisc {
        VaryingVelocity() {
            super(
                    new AdvectionType(),
                    new AdvectionType.Options(velocity((x, t) -> t * x[1], Field.constant(2))),
                    (x, t) -> x[0] * x[1],
                    new double[] {0.1, 0.3},
                    0.5 * 0.3 * 0.3 + 2 * 0.1);
        }
    }

    @Nested
    class Burgers extends OnTheDisc {
        Burgers() {
            super(
                    new AdvectionType(),
                    new AdvectionType.Options(List.of((u, x, t) -> u[0], Coupling.of(Field.ZERO))),
                    (x, t) -> x[0] * x[1],
                    new double[] {0.1, 0.3},
                    0.03 * 0.3);
        }
    }

    @Nested
    class Ordinary extends OnTheDisc {
        Ordinary() {
            super(new LaplacianType(), new LaplacianType.Options(), OVAL, new double[2], 10);
        }
    }

    @Nested
    class OfOrderTwo extends OnTheDisc {
        OfOrderTwo() {
            super(new FractionalLaplacianType(), new FractionalLaplacianType.Options(2), ROUND, new double[2], 4);
        }
    }

    @Nested
    class OrdinaryInManyDimensions extends OperatorContract {
        OrdinaryInManyDimensions() {
            super(new LaplacianType(), new LaplacianType.Options(), RoundDomain.unitBall(150));
        }

        @Override
        protected List<KnownValue> knownValues() {
            return List.of(new KnownValue((x, t) -> x[0] * x[0] + 3 * x[149] * x[149], new double[150], 0, -8));
        }
    }

    /** On exp(k x) the symbol is (lambda + k)^alpha - lambda^alpha. */
    abstract static class OneSided extends OnTheDisc {
        OneSided(double alpha, double lambda) {
            super(
                    new RiemannLiouvilleType(),
                    new RiemannLiouvilleType.Options(alpha, new double[] {3, -4}, lambda),
                    (x, t) -> Math.exp(2 * (0.6 * x[0] - 0.8 * x[1])),
                    new double[] {0.5, 0.375},
                    Math.pow(lambda + 2, alpha) - Math.pow(lambda, alpha));
        }

        @Override
        protected double tolerance() {
            return 1e-6;
        }
    }

    @Nested
    class OneSidedBelowOne extends OneSided {
        OneSidedBelowOne() {
            super(0.4, 0);
        }
    }

    @Nested
    class OneSidedAtOne extends OneSided {
        OneSidedAtOne() {
            super(1, 2);
        }
    }

    @Nested
    class OneSidedAboveOne extends OneSided {
        OneSidedAboveOne() {
            super(1.7, 0);
        }
    }

    @Nested
    class OneSidedAndTempered extends OneSided {
        OneSidedAndTempered() {
            super(1.3, 3);
        }
    }

    private static List<Coupling> velocity(Field... components) {
        return Arrays.stream(components).map(Coupling::of).toList();
    }

    @Nested
    class Cubic extends OnTheDisc {
        Cubic() {
            super(
                    new ReactionType(),
                    new ReactionType.Options((u, x, t) -> u * u * u - u),
                    Field.constant(2),
                    new double[2],
                    6);
        }
    }

    @Test
    void aVelocityIsSymmetricOnlyGivenItsAxesAndItsFormulas() {
        Field shear = (x, t) -> x[2] * x[2];
        List<Field> given = new AdvectionType()
                .create(
                        new AdvectionType.Options(velocity(shear, Field.constant(5), Field.ZERO)),
                        new RoundDomain(new double[] {1, 1, 1}, 9, 0))
                .isotropicGiven()
                .orElseThrow();
        assertThat(given.stream().map(field -> field.value(new double[] {3, 4, 7}, 0)))
                .containsExactlyInAnyOrder(15.0, 2.0, 49.0);
    }

    @Test
    void senselessOptionsAreRefused() {
        assertRefused(weight((v, t) -> 2 + v[1]), "must be even");
        assertRefused(weight((v, t) -> v[0] * v[1]), "not negative");
        assertRefused(weight((v, t) -> 1 + t), "depends on t");
        assertRefused(weight(Field.ZERO), "zero in every direction");
        assertRefused(weight(null), "exactly one of");
        assertRefused(line(new double[] {0, 0}, 1), "points somewhere");
        assertRefused(line(new double[] {1, 0, 0}, 1), "3 components");
        assertRefused(line(new double[] {1, 0}, 0), "no jump is left");
        assertRefused(line(new double[] {1, 0}, 1, 2), "2 for 1 directions");
        assertThatThrownBy(() -> new AdvectionType()
                        .create(new AdvectionType.Options(velocity(Field.ZERO, Field.ZERO, Field.ZERO)), DISC))
                .hasMessageContaining("3 components but the dimension is 2");
    }

    private static void assertRefused(AnisotropicLaplacianType.Options options, String cause) {
        assertThatThrownBy(() -> new AnisotropicLaplacianType().create(options, DISC))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining(cause);
    }

    private static AnisotropicLaplacianType.Options weight(Field formula) {
        return new AnisotropicLaplacianType.Options(1, formula, null, false, null);
    }

    private static AnisotropicLaplacianType.Options line(double[] direction, double... weights) {
        return new AnisotropicLaplacianType.Options(1, null, List.of(direction), false, weights);
    }
}
