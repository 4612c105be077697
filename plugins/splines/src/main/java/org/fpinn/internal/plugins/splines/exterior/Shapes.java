package org.fpinn.internal.plugins.splines.exterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The exterior data as a constant background plus a few shapes with time-dependent weights. A shape is the data at one
 * time, minus the background. The times are found by cross approximation: Gaussian elimination, with full pivoting, on
 * a table of the data by point and time.
 */
public final class Shapes {
    /**
     * Each shape is evaluated at every exterior quadrature node, so data that need more shapes are left to the network.
     */
    private static final int MOST_SHAPES = 48;

    /**
     * This many sample points, evenly spread in the logarithm of the distance, detect a feature whose size is a
     * thirtieth of its distance.
     */
    private static final int PLACES = 1 << 15;

    private static final double FARTHEST = 100;

    /**
     * If only boundary values matter, this many points on the boundary detect a feature that covers a thousandth of it.
     */
    private static final int RIM_PLACES = 4096;

    /** All points are sampled at a few times, and a few points at many times. */
    private static final int FEW_TIMES = 8;

    private static final int FEW_PLACES = 192;
    private static final int MANY_TIMES = 2048;

    /** The elimination stops at pivots below this fraction of the data, which are rounding errors. */
    private static final double ROUNDING = 1e-14;

    private final Field exterior;
    private final double background;
    private final double[] times;
    private final List<double[]> anchors;
    private final @Nullable DecompositionSolver atAnchors;

    private record Pivots(List<double[]> places, double[] times) {}

    private Shapes(Field exterior, double background, double[] times, List<double[]> anchors) {
        this.exterior = exterior;
        this.background = background;
        this.times = times;
        this.anchors = anchors;
        atAnchors = anchors.isEmpty()
                ? null
                : new LUDecomposition(
                                new Array2DRowRealMatrix(
                                        anchors.stream().map(this::at).toArray(double[][]::new)),
                                0)
                        .getSolver();
    }

    /** {@return the shapes that approximate the data to a relative tolerance, or empty if too many are needed} */
    public static Optional<Shapes> of(Problem problem, double tolerance) {
        Field exterior = problem.exterior();
        if (exterior.constant().isPresent()) {
            return Optional.of(new Shapes(exterior, exterior.constant().getAsDouble(), new double[0], List.of()));
        }
        TimeDerivative time = problem.equation().time();
        double until = time == null ? 0 : time.until();
        Domain domain = problem.domain();
        List<double[]> places = new ArrayList<>(Boundary.samples(domain, FEW_PLACES / 2));
        double background = places.stream()
                .map(x -> Checked.value(exterior, Lift.NAME, x, until))
                .min(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
        var single = new Shapes(exterior, background, new double[] {until}, List.of());
        if (time == null) {
            return Optional.of(single);
        }
        if (Orders.isLocal(problem)) {
            places.addAll(Boundary.samples(domain, RIM_PLACES));
        } else {
            addDistant(domain, places);
        }
        double[] few = IntStream.range(0, FEW_TIMES)
                .mapToDouble(k -> until * (1 - k * (Math.sqrt(5) - 1) / 2 % 1))
                .toArray();
        List<double[]> watched = new ArrayList<>(places.subList(0, FEW_PLACES));
        watched.addAll(single.pivots(domain, places, few, tolerance).places);
        double[] many = IntStream.rangeClosed(0, MANY_TIMES)
                .mapToDouble(k -> until * k / MANY_TIMES)
                .toArray();
        double[] chosen = single.pivots(domain, watched, many, tolerance).times;
        Pivots pivots = single.pivots(
                domain,
                places,
                DoubleStream.concat(Arrays.stream(chosen), Arrays.stream(few)).toArray(),
                tolerance);
        return Math.max(chosen.length, pivots.times.length) > MOST_SHAPES
                ? Optional.empty()
                : Optional.of(
                        pivots.places.isEmpty()
                                ? single
                                : new Shapes(exterior, background, pivots.times, pivots.places));
    }

    /** {@return the shapes of a stored model, whose weights are stored too} */
    static Shapes read(Field exterior, NamedEntries entries) {
        NamedEntries stored = entries.orPacked(List.of("background", "times"), 1, NamedEntries.ANY_LENGTH);
        return new Shapes(
                exterior, stored.number("background"), stored.numbers("times", NamedEntries.ANY_LENGTH), List.of());
    }

    void putIn(NamedEntries entries) {
        entries.put("background", background).put("times", times);
    }

    private static void addDistant(Domain domain, List<double[]> places) {
        RandomGenerator random = new SplittableRandom(0);
        for (int k = 0; k < PLACES; k++) {
            double[] x = new double[domain.dimension()];
            Vectors.drawUnit(random, List.of(), x);
            Vectors.scale(
                    domain.radius() * (k % 2 == 0 ? 2 * random.nextDouble() : Math.pow(FARTHEST, random.nextDouble())),
                    x);
            Vectors.addScaled(1, domain.center(), x);
            if (!domain.contains(Position.of(domain, x))) {
                places.add(x);
            }
        }
    }

    private Pivots pivots(Domain domain, List<double[]> places, double[] candidates, double tolerance) {
        double[][] table = new double[places.size()][];
        Arrays.setAll(table, row -> {
            // Distant data have less influence and may be large, so they are weighted down.
            double weight = 1
                    / Math.max(
                            1,
                            Position.of(domain, places.get(row)).squaredRadius() / domain.radius() / domain.radius());
            return Arrays.stream(candidates)
                    .map(t -> weight * (exterior.value(places.get(row), t) - background))
                    .map(value -> Double.isFinite(value) ? value : 0)
                    .toArray();
        });
        List<double[]> found = new ArrayList<>();
        DoubleStream.Builder when = DoubleStream.builder();
        double least = ROUNDING * Math.abs(background);
        while (found.size() <= MOST_SHAPES) {
            int row = 0;
            int column = 0;
            for (int i = 0; i < table.length; i++) {
                for (int j = 0; j < candidates.length; j++) {
                    if (Math.abs(table[i][j]) > Math.abs(table[row][column])) {
                        row = i;
                        column = j;
                    }
                }
            }
            double[] pivot = table[row].clone();
            if (Math.abs(pivot[column]) <= least) {
                break;
            }
            least = Math.max(least, Math.max(tolerance, ROUNDING) * Math.abs(pivot[column]));
            found.add(places.get(row));
            when.add(candidates[column]);
            for (double[] other : table) {
                Vectors.addScaled(-other[column] / pivot[column], pivot, other);
            }
        }
        return new Pivots(found, when.build().toArray());
    }

    public double background() {
        return background;
    }

    public int count() {
        return times.length;
    }

    /** {@return the points at which the data determine the weights} */
    public List<double[]> anchors() {
        return anchors;
    }

    /** {@return each shape's weight at a time} */
    public double[] weights(double t) {
        if (atAnchors == null) {
            return Vectors.filled(times.length, 1);
        }
        double[] values = anchors.stream()
                .mapToDouble(x -> Checked.value(exterior, Lift.NAME, x, t) - background)
                .toArray();
        return atAnchors.solve(new ArrayRealVector(values, false)).toArray();
    }

    /** {@return a shape's value at a point outside the domain} */
    double at(int shape, double[] x) {
        return Checked.value(exterior, Lift.NAME, x, times[shape]) - background;
    }

    /** {@return each shape's value at a point outside the domain} */
    public double[] at(double[] x) {
        double[] values = new double[times.length];
        Arrays.setAll(values, shape -> at(shape, x));
        return values;
    }

    /** {@return each shape's derivative at a stencil node outside the domain, along the node's ray} */
    public double[] slopes(StencilNode place) {
        return Arrays.stream(times)
                .map(t -> place.slope(exterior, Lift.NAME, t))
                .toArray();
    }
}
