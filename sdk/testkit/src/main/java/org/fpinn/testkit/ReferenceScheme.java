package org.fpinn.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.NonlinearDrift;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.StencilOperator;

/**
 * A slow, plain rule that other results are judged by. Along each line it integrates the second difference with many
 * Gauss nodes, breaking at every crossing of the boundary. Directions are a product rule up to three dimensions, and
 * random above.
 */
record ReferenceScheme(Domain domain) implements Scheme {
    private static final GaussRule PANEL = GaussRule.legendre(40);

    /** Returns any operator's value on a function. */
    static Estimate apply(Operator operator, Domain domain, Field u, double[] x, double t) {
        RandomGenerator random = new SplittableRandom(1);
        DoubleSupplier draw = () -> {
            RecordingStencil stencil = new RecordingStencil(domain, x, t, random);
            switch (operator) {
                case JumpOperator jumps ->
                    new ReferenceScheme(domain).discretize(jumps.kernel(stencil.point(), t), stencil);
                case NonlinearDrift drift -> {
                    double[] state = {u.value(x, t)};
                    List<Coupling> velocity = drift.velocity();
                    Drift held = (y, s, components) -> Arrays.setAll(
                            components,
                            i -> velocity.get(velocity.size() == 1 ? 0 : i).value(state, y, s));
                    held.emit(stencil);
                }
                case StencilOperator linear -> linear.emit(stencil);
                case Reaction reaction -> {
                    return reaction.function().value(u.value(x, t), x, t);
                }
            }
            return stencil.apply(u);
        };
        return Estimate.of(operator instanceof JumpOperator && x.length <= 3 ? 4 : 200, draw);
    }

    @Override
    public void discretize(Kernel kernel, Stencil stencil) {
        double constant = Riesz.constant(domain.dimension(), kernel.order());
        for (Kernel.Line line : kernel.lines().isEmpty() ? sphere(stencil.random()) : kernel.lines()) {
            Ray ray = stencil.ray(line.direction());
            alongLine(kernel, stencil, ray, constant * line.weight() * kernel.weight(ray));
        }
    }

    private List<Kernel.Line> sphere(RandomGenerator random) {
        int d = domain.dimension();
        if (d == 1 || d > 3) {
            return List.of(new Kernel.Line(PlainVectors.direction(d, random), 1));
        }
        GaussRule heights = GaussRule.legendre(d == 2 ? 1 : 10);
        int angles = d == 2 ? 48 : 10;
        double shift = random.nextDouble();
        List<Kernel.Line> lines = new ArrayList<>();
        for (int i = 0; i < heights.size(); i++) {
            double z = 2 * heights.node(i) - 1;
            double across = Math.sqrt(1 - z * z);
            for (int j = 0; j < angles; j++) {
                double angle = Math.PI * (j + shift) / angles;
                double[] v = {across * Math.cos(angle), across * Math.sin(angle), z};
                lines.add(new Kernel.Line(Arrays.copyOf(v, d), heights.weight(i) / angles));
            }
        }
        return lines;
    }

    private void alongLine(Kernel kernel, Stencil stencil, Ray ray, double share) {
        double a = kernel.order();
        double[] breaks = breaks(kernel, ray);
        double near = breaks[0] / 4;
        GaussRule rule = GaussRule.jacobi(8, 1 - a, 0);
        for (int k = 0; k < rule.size(); k++) {
            double s = rule.node(k);
            add(
                    stencil,
                    ray,
                    near * s,
                    share * Math.pow(near, -a) * rule.weight(k) * kernel.radial(near * s) / (s * s));
        }
        double start = near;
        for (double end : breaks) {
            double span = Math.log(end / start);
            for (int k = 0; k < PANEL.size(); k++) {
                // The nodes crowd towards both ends, where the function may have a power of the distance.
                double s = PANEL.node(k);
                double r = Math.min(start * Math.exp(span * s * s * (3 - 2 * s)), end);
                double weight = PANEL.weight(k) * span * 6 * s * (1 - s);
                add(stencil, ray, r, share * weight * kernel.radial(r) * Math.pow(r, -a));
            }
            start = end;
        }
        add(stencil, ray, start, share * kernel.tail(start));
    }

    private double[] breaks(Kernel kernel, Ray ray) {
        Intervals inside = new Intervals();
        domain.intersect(ray, inside);
        List<Double> breaks = new ArrayList<>(List.of(8 * domain.radius(), 1e4 * domain.radius()));
        for (int i = 0; i < inside.count(); i++) {
            breaks.add(Math.abs(inside.start(i)));
            breaks.add(Math.abs(inside.end(i)));
        }
        return breaks.stream()
                .mapToDouble(r -> Math.min(r, kernel.horizon()))
                .sorted()
                .distinct()
                .toArray();
    }

    private static void add(Stencil stencil, Ray ray, double r, double weight) {
        stencil.center(weight);
        stencil.value(ray, r, -weight / 2);
        stencil.value(ray, -r, -weight / 2);
    }
}
