package org.fpinn.internal.runtime.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.junit.jupiter.api.Test;

class OutlineTest {
    @Test
    void aRingHasTwoCircles() {
        List<List<Point>> rings = Outline.trace(new Box(-1, -1, 2, 2), 100, p -> {
            double radius = Math.hypot(p.x(), p.y());
            return radius < 1 && radius > 0.4;
        });
        assertThat(rings.stream().mapToDouble(OutlineTest::area).sorted().toArray())
                .containsExactly(new double[] {0.16 * Math.PI, Math.PI}, within(1e-3));
    }

    @Test
    void aTurnedSquareAtMapCoordinatesKeepsItsFourCorners() {
        Random random = new Random(0);
        for (int trial = 0; trial < 20; trial++) {
            double angle = random.nextDouble(Math.PI);
            List<List<Point>> rings = Outline.trace(new Box(5e5 - 15, 4e6 - 15, 30, 30), 90, p -> {
                double x = p.x() - 5e5;
                double y = p.y() - 4e6;
                return Math.abs(x * Math.cos(angle) + y * Math.sin(angle)) < 10
                        && Math.abs(y * Math.cos(angle) - x * Math.sin(angle)) < 10;
            });
            assertThat(rings).hasSize(1);
            assertThat(rings.getFirst())
                    .hasSize(5)
                    .allSatisfy(p ->
                            assertThat(Math.hypot(p.x() - 5e5, p.y() - 4e6)).isCloseTo(Math.sqrt(200), within(1e-3)));
        }
    }

    @Test
    void aRegionThatFillsItsBoundsIsClosedAlongThem() {
        List<List<Point>> rings = Outline.trace(new Box(1, 2, 3, 5), 40, _ -> true);
        assertThat(rings)
                .singleElement()
                .satisfies(ring -> assertThat(area(ring)).isCloseTo(15, within(1e-3)));
        assertThat(Outline.trace(new Box(1, 2, 3, 5), 40, _ -> false)).isEmpty();
    }

    private static double area(List<Point> ring) {
        double twice = 0;
        for (int i = 1; i < ring.size(); i++) {
            twice += ring.get(i - 1).x() * ring.get(i).y()
                    - ring.get(i).x() * ring.get(i - 1).y();
        }
        return Math.abs(twice) / 2;
    }
}
