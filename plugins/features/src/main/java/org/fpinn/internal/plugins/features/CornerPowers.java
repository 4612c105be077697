package org.fpinn.internal.plugins.features;

import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.Node;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Symbol;

/**
 * At distance p from a corner, solutions go like {@code p^beta} times a function of the angle. Each family of corners
 * gives the factor {@code b^(a/2) p^(beta - a/2)}, and two inputs: {@code b/p}, which measures the angle, and a root of
 * p, with which the network corrects the exponent. Above two dimensions, counts of {@link NearFaces} are inputs too.
 */
final class CornerPowers implements Features {
    private final double order;
    private final Field[] distances;
    private final double[] exponents;
    private final Field[] faces;

    CornerPowers(double order, Domain domain) {
        List<Corners> families = domain.corners();
        faces = IntStream.rangeClosed(1, domain.dimension() > 2 ? 4 : 0)
                .mapToObj(k -> new NearFaces(domain, k))
                .toArray(Field[]::new);
        this.order = order;
        distances = families.stream().map(Corners::distance).toArray(Field[]::new);
        exponents = families.stream()
                .mapToDouble(family -> family.exponent(order) - order / 2)
                .toArray();
    }

    @Override
    public int factors() {
        return distances.length;
    }

    @Override
    public int inputs() {
        return 2 * distances.length + faces.length;
    }

    @Override
    public Smoothness smoothness() {
        return new Smoothness(order / 2, false);
    }

    @Override
    public void evaluate(Node node, Sink sink) {
        Dual boundary = node.boundary();
        Dual leading = boundary.log().times(order / 2);
        for (int i = 0; i < distances.length; i++) {
            Dual distance = node.of(distances[i]);
            sink.factor(distance.log().times(exponents[i]).plus(leading).exp());
            sink.input(distance.sqrt().times(3).plus(-1.5));
            sink.input(boundary.over(boundary.plus(distance)).times(4).plus(-1));
        }
        for (Field count : faces) {
            sink.input(node.of(count));
        }
    }

    @Override
    public boolean sketch(Sketch sketch) {
        Symbol boundary = sketch.boundary();
        Symbol leading = boundary.log().times(order / 2);
        for (int i = 0; i < distances.length; i++) {
            Symbol distance = sketch.of(distances[i]);
            sketch.factor(distance.log().times(exponents[i]).plus(leading).exp());
            sketch.input(distance.pow(0.5).times(3).plus(-1.5));
            sketch.input(boundary.over(boundary.plus(distance)).times(4).plus(-1));
        }
        for (Field count : faces) {
            sketch.input(sketch.of(count));
        }
        return true;
    }
}
