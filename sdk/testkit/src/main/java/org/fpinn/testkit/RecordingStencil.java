package org.fpinn.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Experimental;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Stencil;

/**
 * A plain stencil that keeps its nodes and applies them to any function. It shares no code with the solver. It fails
 * the test at a node that breaks the rules of {@link Stencil}: a weight that is not finite, a direction that is not a
 * unit vector, a ray from elsewhere, a time out of range.
 *
 * <pre>{@code
 * RecordingStencil stencil = new RecordingStencil(domain, x, t, random);
 * scheme.discretize(kernel, stencil);
 * double value = stencil.apply(u);
 * }</pre>
 */
public final class RecordingStencil implements Stencil {
    private final Domain domain;
    private final Position point;
    private final double[] offset;
    private final double time;
    private final RandomGenerator random;
    private final RandomGenerator directionSource;
    private final List<Ray> shared = new ArrayList<>();
    private final List<double[]> frame = new ArrayList<>();
    private final List<SpaceNode> values = new ArrayList<>();
    private final List<SpaceNode> derivatives = new ArrayList<>();
    private final List<TimeNode> pastValues = new ArrayList<>();
    private final List<TimeNode> pastRates = new ArrayList<>();
    private double centerWeight;

    record SpaceNode(Ray ray, double distance, double weight) {}

    private record TimeNode(double time, double weight) {}

    private record OwnRay(Position origin, double[] direction, double radial) implements Ray {}

    /**
     * Creates an empty stencil whose frame is the coordinate axes.
     *
     * @param domain the domain
     * @param x the point
     * @param t the time
     * @param random gives the estimate's random numbers and shared directions
     */
    public RecordingStencil(Domain domain, double[] x, double t, RandomGenerator random) {
        this.domain = domain;
        this.point = Position.of(domain, x.clone());
        this.offset = PlainVectors.along(x, -1, domain.center());
        this.time = t;
        this.random = random;
        this.directionSource = new SplittableRandom(random.nextLong());
    }

    /**
     * Creates an empty stencil with the frame of a {@linkplain SchemeContext#symmetryRank() symmetric problem}.
     *
     * @param domain the domain
     * @param x the point
     * @param t the time
     * @param random gives the estimate's random numbers and shared directions
     * @param axes the k orthonormal axes along which the function varies, at most d - 2
     */
    public RecordingStencil(Domain domain, double[] x, double t, RandomGenerator random, List<double[]> axes) {
        this(domain, x, t, random);
        frame.addAll(axes);
        double[] rest = PlainVectors.across(offset, frame);
        frame.add(PlainVectors.norm(rest) > 1e-12 * domain.radius() ? PlainVectors.unit(rest) : acrossFrame());
        frame.add(acrossFrame());
    }

    private double[] acrossFrame() {
        return PlainVectors.unit(PlainVectors.across(PlainVectors.gaussian(offset.length, directionSource), frame));
    }

    /**
     * {@return the weighted sum over the nodes} Derivatives come from differences, good to about 1e-10.
     *
     * @param u the function, inside the domain and outside
     */
    public double apply(Field u) {
        return apply(u, Field.ZERO);
    }

    /**
     * {@return the same, for a derivative of an order above 1} No difference finds the rate at time 0, which is otherwise taken as 0.
     *
     * @param u the function, inside the domain and outside
     * @param initialRate its derivative in time at time 0
     */
    @Experimental
    public double apply(Field u, Field initialRate) {
        double[] x = point.coordinates();
        double sum = centerWeight * u.value(x, time);
        for (SpaceNode node : values) {
            sum += node.weight()
                    * u.value(PlainVectors.along(x, node.distance(), node.ray().direction()), time);
        }
        for (SpaceNode node : derivatives) {
            DoubleUnaryOperator line =
                    r -> u.value(PlainVectors.along(x, r, node.ray().direction()), time);
            sum += node.weight() * slope(line, node.distance(), 1e-4 * domain.radius());
        }
        for (TimeNode node : pastValues) {
            sum += node.weight() * u.value(x, node.time());
        }
        for (TimeNode node : pastRates) {
            sum += node.weight()
                    * (node.time() == 0
                            ? initialRate.value(x, 0)
                            : slope(s -> u.value(x, s), node.time(), 1e-3 * node.time()));
        }
        return sum;
    }

    /** {@return the number of nodes, counting the centre once} */
    public int size() {
        return (centerWeight == 0 ? 0 : 1) + values.size() + derivatives.size() + pastValues.size() + pastRates.size();
    }

    /** Applies a steady stencil to a function given along rays, at a cost that does not grow with d. */
    double applyAlongRays(double atCenter, Function<Ray, DoubleUnaryOperator> u) {
        double sum = centerWeight * atCenter;
        for (SpaceNode node : values) {
            sum += node.weight() * u.apply(node.ray()).applyAsDouble(node.distance());
        }
        for (SpaceNode node : derivatives) {
            sum += node.weight() * slope(u.apply(node.ray()), node.distance(), 1e-4 * domain.radius());
        }
        return sum;
    }

    /** Returns the greatest distance at which a node with any weight reads u. */
    double reach() {
        return Stream.concat(values.stream(), derivatives.stream())
                .filter(node -> node.weight() != 0)
                .mapToDouble(node -> Math.abs(node.distance()))
                .max()
                .orElse(0);
    }

    int sharedRaysUsed() {
        return shared.size();
    }

    /** The central difference of fourth order. */
    static double slope(DoubleUnaryOperator f, double at, double step) {
        double inner = f.applyAsDouble(at + step) - f.applyAsDouble(at - step);
        double outer = f.applyAsDouble(at + 2 * step) - f.applyAsDouble(at - 2 * step);
        return (8 * inner - outer) / (12 * step);
    }

    @Override
    public Position point() {
        return point;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public Ray ray(double[] direction) {
        double length = PlainVectors.norm(direction);
        if (direction.length != offset.length || !(Math.abs(length - 1) < 1e-9)) {
            throw new AssertionError("a direction has " + direction.length + " components and length " + length
                    + "; it must have " + offset.length + " and length 1");
        }
        return new OwnRay(point, direction, PlainVectors.dot(offset, direction));
    }

    @Override
    public Ray sharedRay(int index) {
        while (shared.size() <= index) {
            shared.add(ray(PlainVectors.direction(offset.length, directionSource)));
        }
        return shared.get(index);
    }

    @Override
    public Ray tilt(Ray ray, double cosine) {
        double[] outward = point.squaredRadius() > 0 ? PlainVectors.unit(offset) : PlainVectors.axis(offset.length, 0);
        double[] across = PlainVectors.unit(PlainVectors.across(ray.direction(), List.of(outward)));
        return ray(PlainVectors.along(PlainVectors.times(cosine, outward), Math.sqrt(1 - cosine * cosine), across));
    }

    @Override
    public double[] frameOffset() {
        return frame.isEmpty()
                ? offset.clone()
                : frame.stream()
                        .mapToDouble(axis -> PlainVectors.dot(axis, offset))
                        .toArray();
    }

    @Override
    public Ray frameRay(double[] components) {
        if (frame.isEmpty()) {
            return ray(components);
        }
        assertThat(components).as("the components of a ray in the frame").hasSize(frame.size());
        double[] direction = new double[offset.length];
        for (int i = 0; i < components.length; i++) {
            direction = PlainVectors.along(direction, components[i], frame.get(i));
        }
        return ray(direction);
    }

    @Override
    public void center(double weight) {
        centerWeight += finite("weight", weight);
    }

    @Override
    public void value(Ray ray, double distance, double weight) {
        values.add(spaceNode(ray, distance, weight));
    }

    @Override
    public void derivative(Ray ray, double distance, double weight) {
        derivatives.add(spaceNode(ray, distance, weight));
    }

    @Override
    public void pastValue(double time, double weight) {
        assertThat(time).as("the time of a past value").isBetween(0.0, this.time);
        pastValues.add(new TimeNode(time, finite("weight", weight)));
    }

    @Override
    public void pastRate(double time, double weight) {
        assertThat(time).as("the time of a past rate").isBetween(0.0, this.time);
        pastRates.add(new TimeNode(time, finite("weight", weight)));
    }

    @SuppressWarnings("ReferenceEquality") // Only this stencil's rays hold its very own position.
    private SpaceNode spaceNode(Ray ray, double distance, double weight) {
        if (ray.origin() != point) {
            throw new AssertionError("a node lies on a ray that did not come from its stencil");
        }
        return new SpaceNode(ray, finite("distance", distance), finite("weight", weight));
    }

    private static double finite(String what, double number) {
        if (!Double.isFinite(number)) {
            throw new AssertionError("a node has the " + what + " " + number);
        }
        return number;
    }
}
