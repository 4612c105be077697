package org.fpinn.internal.plugins.splines.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;

/**
 * A fine sampling of a function over the domain's box. It finds the features that would fall between a grid's
 * quadrature points.
 */
public final class DataScan {
    /**
     * The number of sample points. A scan takes some tens of milliseconds, and misses features far narrower than their
     * spacing.
     */
    private static final int PLACES = 1 << 17;

    /** A feature counts if it stands out by this fraction of the function's whole range. */
    private static final double VISIBLE = 1e-3;

    /**
     * A cell is split if a sixth difference exceeds this fraction of the function's range. That stops at
     * {@link #GUIDED_LEVEL}, from where the residual guides refinement.
     */
    private static final double UNRESOLVED = 0.1;

    private static final int GUIDED_LEVEL = 2;

    private final Domain domain;
    private final Field field;
    private final double t;
    private final double[][] places;
    private final double[] values;
    private final DoubleSummaryStatistics range;

    /** Scans a function at one time, at the {@link #places} of its domain. */
    public DataScan(Domain domain, double[][] places, Field field, String name, double t) {
        this.domain = domain;
        this.places = places;
        this.field = field;
        this.t = t;
        values = Arrays.stream(places).mapToDouble(x -> field.value(x, t)).toArray();
        range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0 && places.length > 0) {
            Checked.value(field, name, places[0], t);
        }
    }

    /** {@return evenly spaced points inside a domain} Their offset is irrational, so that they miss round numbers. */
    public static double[][] places(Domain domain) {
        int dimension = domain.dimension();
        int side = dimension == 1 ? PLACES / 8 : (int) Math.pow(PLACES, 1.0 / dimension);
        double[] lower = new double[dimension];
        double[] upper = new double[dimension];
        domain.bounds(lower, upper);
        return IntStream.range(0, Math.powExact(side, dimension))
                .mapToObj(k -> {
                    double[] x = new double[dimension];
                    Arrays.setAll(
                            x,
                            axis -> lower[axis]
                                    + (upper[axis] - lower[axis])
                                            * (k / Math.powExact(side, axis) % side + Math.sqrt(2) - 1)
                                            / side);
                    return x;
                })
                .filter(x -> domain.contains(Position.of(domain, x)))
                .toArray(double[][]::new);
    }

    /** {@return the point where the function's absolute value is greatest} */
    public double[] peak() {
        return places[
                IntStream.range(0, values.length)
                        .reduce((best, k) -> Math.abs(values[k]) > Math.abs(values[best]) ? k : best)
                        .orElseThrow()];
    }

    /** {@return the leaves whose own samples miss a feature, or are far from smooth} */
    public Set<Cell> unresolved(CellTree tree) {
        double span = range.getMax() - range.getMin();
        Set<Cell> marked = new HashSet<>();
        DoubleSummaryStatistics[] seen =
                new DoubleSummaryStatistics[tree.leaves().size()];
        double[] shares = new double[CellTree.MOST_DIMENSIONS];
        for (int k = 0; k < places.length && span > 0; k++) {
            int leaf = tree.locate(places[k], shares);
            Cell cell = tree.leaves().get(leaf);
            if (seen[leaf] == null) {
                double[] samples = Arrays.stream(CellSamples.places(tree, cell))
                        .mapToDouble(x -> domain.contains(Position.of(domain, x)) ? field.value(x, t) : Double.NaN)
                        .toArray();
                seen[leaf] = Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();
                if (cell.level() < GUIDED_LEVEL && CellSamples.roughness(samples) > UNRESOLVED * span) {
                    marked.add(cell);
                }
            }
            DoubleSummaryStatistics own = seen[leaf];
            double slack = own.getMax() - own.getMin() + VISIBLE * span;
            if (own.getCount() >= CellSamples.COUNT
                    && (values[k] > own.getMax() + slack || values[k] < own.getMin() - slack)) {
                marked.add(cell);
            }
        }
        marked.removeIf(cell -> !tree.canSplit(cell));
        return marked;
    }
}
