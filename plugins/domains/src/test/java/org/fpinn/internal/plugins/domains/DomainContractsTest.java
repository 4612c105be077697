package org.fpinn.internal.plugins.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.testkit.DomainContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DomainContractsTest {
    @Nested
    class ShiftedBall extends DomainContract {
        ShiftedBall() {
            super(new BallType(), new BallType.Options(null, new double[] {3, -2, 700}, 500));
        }
    }

    @Nested
    class BallInManyDimensions extends DomainContract {
        BallInManyDimensions() {
            super(new BallType(), new BallType.Options(300, new double[] {0}, 1));
        }
    }

    @Nested
    class Interval extends DomainContract {
        Interval() {
            super(new BoxType(), new BoxType.Options(1, new double[] {2}, new double[] {5}));
        }
    }

    @Nested
    class LongBox extends DomainContract {
        LongBox() {
            super(new BoxType(), new BoxType.Options(null, new double[] {0}, new double[] {40, 1, 3}));
        }
    }

    @Nested
    class Cube extends DomainContract {
        Cube() {
            super(new BoxType(), new BoxType.Options(30, new double[] {-1}, new double[] {1}));
        }
    }

    @Nested
    class Frame extends DomainContract {
        Frame() {
            super(new PolygonType(), new PolygonType.Options(Shapes.SQUARE, List.of(Shapes.HOLE), null, null));
        }
    }

    @Nested
    class RoughIsland extends DomainContract {
        RoughIsland() {
            super(new PolygonType(), new PolygonType.Options(Shapes.island(500, 30), null, null, null));
        }
    }

    static Stream<Domain> cornered() {
        return Stream.of(
                new BoxType().create(new BoxType.Options(null, new double[] {0}, new double[] {9, 1, 3, 2})),
                Shapes.polygon(Shapes.L_SHAPE),
                Shapes.polygon(Shapes.island(500, 30)));
    }

    @ParameterizedTest
    @MethodSource("cornered")
    void cornerGradientsMatchDifferences(Domain domain) {
        SplittableRandom random = new SplittableRandom(1);
        assertThat(domain.corners()).isNotEmpty();
        for (Corners corners : domain.corners()) {
            for (int trial = 0; trial < 50; trial++) {
                double[] x = Shapes.sample(domain, random);
                double length = domain.distance(Position.of(domain, x));
                double[] exact = new double[x.length];
                double[] differences = new double[x.length];
                Field valuesOnly = (y, t) -> corners.distance().value(y, t);
                corners.distance().gradient(x, 0, length, exact);
                valuesOnly.gradient(x, 0, 10 * length, differences);
                assertThat(exact).containsExactly(differences, within(1e-6 / length));
            }
        }
    }
}
