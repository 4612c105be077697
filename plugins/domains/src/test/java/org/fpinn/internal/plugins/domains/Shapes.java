package org.fpinn.internal.plugins.domains;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;

/** Polygons and queries that several tests share. */
final class Shapes {
    static final List<double[]> L_SHAPE = ring(-1, -1, 1, -1, 1, 0, 0, 0, 0, 1, -1, 1);
    static final List<double[]> SQUARE = ring(-1, -1, 1, -1, 1, 1, -1, 1);
    static final List<double[]> HOLE = ring(-0.25, -0.25, 0.25, -0.25, 0.25, 0.25, -0.25, 0.25);

    private Shapes() {}

    static List<double[]> ring(double... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new double[] {xy[2 * i], xy[2 * i + 1]})
                .toList();
    }

    /** A lobed outline with a rough shore, 800 across, at a map's coordinates. */
    static List<double[]> island(int vertices, double roughness) {
        SplittableRandom random = new SplittableRandom(vertices);
        return IntStream.range(0, vertices)
                .mapToObj(i -> {
                    double angle = 2 * Math.PI * i / vertices;
                    double radius = 300 + 100 * Math.cos(3 * angle) + roughness * random.nextDouble();
                    return new double[] {512_000 + radius * Math.cos(angle), 5_403_000 + radius * Math.sin(angle)};
                })
                .toList();
    }

    static Domain polygon(List<double[]> outline) {
        return polygon(outline, List.of());
    }

    static Domain polygon(List<double[]> outline, List<List<double[]>> holes) {
        return new PolygonType().create(new PolygonType.Options(outline, holes, null, null));
    }

    static double boundary(Domain domain, double... x) {
        return domain.boundary(Position.of(domain, x));
    }

    static double[] intervals(Domain domain, double[] x, double... direction) {
        Intervals intervals = new Intervals();
        domain.intersect(Ray.of(domain, x, direction), intervals);
        return IntStream.range(0, 2 * intervals.count())
                .mapToDouble(i -> i % 2 == 0 ? intervals.start(i / 2) : intervals.end(i / 2))
                .toArray();
    }

    static double[] sample(Domain domain, RandomGenerator random) {
        double[] x = new double[domain.dimension()];
        domain.sample(random, x);
        return x;
    }
}
