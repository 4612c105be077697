package org.fpinn.internal.plugins.splines.exterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellRule;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.numerics.algebra.Lu;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.spi.Domain;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Position;

/**
 * Fits splines by least squares to the exterior data on the boundary and in a collar outside it. A small penalty on the
 * differences of the coefficients extends the splines smoothly everywhere else. The data are never evaluated inside the
 * domain.
 */
final class LiftFit {
    /**
     * The grid extends beyond the domain's box by this fraction of each side, so that no cell edge lies on a round
     * coordinate.
     */
    private static final double MARGIN = 0.1854;

    /**
     * The number of sample lines across a cell along each axis. Six splines must be determined along each side of a
     * cell.
     */
    private static final int LINES = 6;

    /**
     * The number of samples on each line in the collar, which is half a cell wide. With the boundary sample, they give
     * a fifth difference.
     */
    private static final int COLLAR = 5;

    private static final double COLLAR_WEIGHT = 0.1;

    /**
     * If the fifth difference exceeds this fraction of the samples' range, the data jump, and only the boundary sample
     * is used.
     */
    private static final double ROUGH = 0.3;

    /**
     * The penalty weights, by order of the difference. The high order keeps smooth data smooth, and the low order damps
     * the overshoot at a jump.
     */
    private static final double[] PENALTIES = {0, 0, 1e-6, 0, 0, 1e-3};

    /** The fit is repeated on its own residual, which removes most of the penalty's bias. */
    private static final int REPEATS = 3;

    /**
     * Fits with fewer unknowns than this take milliseconds. Those with more than {@link #MOST_SIZE} take many seconds.
     */
    private static final int CHEAP_SIZE = 700;

    private static final int MOST_SIZE = 3000;

    /** The misfit may be this fraction of the error allowed in the solution. */
    private static final double SHARE = 0.1;

    private final Domain domain;
    private final Shapes shapes;
    private final Workers workers;
    private final double[][] penalties;
    private final Map<Cell, List<Sample>> known = new ConcurrentHashMap<>();

    private record Sample(double[] x, double weight, double[] values) {}

    LiftFit(Domain domain, Shapes shapes, Workers workers) {
        this.domain = domain;
        this.shapes = shapes;
        this.workers = workers;
        penalties = penalties(domain.dimension());
    }

    private static double[][] penalties(int dimension) {
        int count = Math.powExact(SplineBasis.SUPPORT, dimension);
        List<double[]> rows = new ArrayList<>();
        for (int order = 0; order < PENALTIES.length; order++) {
            for (int step = 1; step < count && PENALTIES[order] > 0; step *= SplineBasis.SUPPORT) {
                for (int first = 0; first < count; first++) {
                    if (first / step % SplineBasis.SUPPORT + order < SplineBasis.SUPPORT) {
                        double[] row = new double[count];
                        for (int k = 0; k <= order; k++) {
                            row[first + k * step] = PENALTIES[order] * differenceWeight(order, k);
                        }
                        rows.add(row);
                    }
                }
            }
        }
        return rows.toArray(double[][]::new);
    }

    private static double differenceWeight(int order, int k) {
        return (k % 2 == 0 ? 1 : -1) * CombinatoricsUtils.binomialCoefficientDouble(order, k);
    }

    Lift fit(double needed, double wanted) {
        CellTree tree = new CellTree(domain, MARGIN);
        while (true) {
            var fit = new OnGrid(tree);
            int size = fit.basis.size();
            double[] misfits = fit.misfits();
            double allowed = SHARE * (size < CHEAP_SIZE ? wanted : needed);
            int dimension = tree.dimension();
            // A leaf's misfit is weighted by the fraction of the boundary that the leaf covers.
            CellTree finer = tree.refined(IntStream.range(0, misfits.length)
                    .filter(leaf -> misfits[leaf] * fit.share(leaf, dimension - 1) > allowed)
                    .mapToObj(tree.leaves()::get)
                    .toList());
            if (size > MOST_SIZE || finer.leaves().size() == tree.leaves().size()) {
                return new Lift(
                        shapes,
                        fit.basis,
                        fit.coefficients,
                        Vectors.norm(IntStream.range(0, misfits.length)
                                .mapToDouble(
                                        leaf -> misfits[leaf] * fit.share(leaf, dimension == 1 ? 0 : dimension / 2.0))
                                .toArray()));
            }
            tree = finer;
        }
    }

    private List<Sample> samples(CellTree tree, Cell cell) {
        List<Sample> samples = new ArrayList<>();
        int dimension = tree.dimension();
        for (int axis = 0; axis < dimension; axis++) {
            for (int line = 0; line < (dimension == 1 ? 1 : LINES); line++) {
                double[] shares = Vectors.filled(dimension, (line + 0.5) / LINES);
                for (double[] part : CellRule.parts(tree, cell, axis, shares)) {
                    for (int end = 0; end < 2; end++) {
                        shares[axis] = part[end];
                        double[] x = tree.place(cell, shares);
                        double[] outwards = new double[dimension];
                        outwards[axis] = 2 * end - 1;
                        // An interval may end on the cell's edge, which may or may not be on the boundary too.
                        if (Boundary.leave(domain, x, outwards)) {
                            addCollar(tree, x, outwards, tree.side(cell.level(), axis) / 2, samples);
                        }
                    }
                }
            }
        }
        return samples;
    }

    private void addCollar(CellTree tree, double[] start, double[] outwards, double width, List<Sample> samples) {
        List<Sample> line = new ArrayList<>(List.of(new Sample(start, 1, shapes.at(start))));
        for (int k = 1; k <= COLLAR; k++) {
            double[] x = start.clone();
            Vectors.addScaled(width * k / COLLAR, outwards, x);
            if (tree.holds(x) && !domain.contains(Position.of(domain, x))) {
                try {
                    line.add(new Sample(x, COLLAR_WEIGHT, shapes.at(x)));
                } catch (NotFiniteException undefined) {
                    // Boundary values need not be defined beyond the boundary.
                    break;
                }
            }
        }
        samples.addAll(
                line.size() > COLLAR && IntStream.range(0, shapes.count()).allMatch(shape -> isSmooth(line, shape))
                        ? line
                        : line.subList(0, 1));
    }

    private boolean isSmooth(List<Sample> line, int shape) {
        DoubleSummaryStatistics range =
                line.stream().mapToDouble(sample -> sample.values[shape]).summaryStatistics();
        double difference = IntStream.rangeClosed(0, COLLAR)
                .mapToDouble(k -> differenceWeight(COLLAR, k) * line.get(k).values[shape])
                .sum();
        double rounding = (4 << COLLAR) * Math.ulp(Math.abs(range.getMax()) + Math.abs(shapes.background()));
        return Math.abs(difference) <= ROUGH * (range.getMax() - range.getMin()) + rounding;
    }

    /** The fit on one grid. */
    private final class OnGrid {
        private final CellTree tree;
        private final SplineBasis basis;
        private final LocalSplines splines;
        private final List<Sample> samples = new ArrayList<>();
        private final double[][] coefficients = new double[shapes.count()][];

        OnGrid(CellTree tree) {
            this.tree = tree;
            List<Cell> leaves = tree.leaves();
            BitSet all = new BitSet();
            all.set(0, leaves.size());
            basis = new SplineBasis(tree, all);
            splines = new LocalSplines(basis);
            workers.forEach(
                    leaves.size(), (leaf, _) -> known.computeIfAbsent(leaves.get(leaf), cell -> samples(tree, cell)));
            leaves.forEach(leaf -> samples.addAll(known.getOrDefault(leaf, List.of())));
            Lu factors = normalEquations();
            Arrays.setAll(coefficients, shape -> solve(factors, shape));
        }

        private Lu normalEquations() {
            List<List<double[]>> rows = tree.leaves().stream()
                    .<List<double[]>>map(_ -> new ArrayList<>(Arrays.asList(penalties)))
                    .toList();
            samples.forEach(sample -> rows.get(splines.at(sample.x).leaf()).add(splines.times(sample.weight)));
            SplineBasis.Restriction[] products = new SplineBasis.Restriction[rows.size()];
            workers.forEach(
                    products.length,
                    (leaf, _) -> products[leaf] =
                            gram(basis.restrict(leaf, rows.get(leaf).toArray(double[][]::new))));
            Lu factors = new Lu(basis.size(), workers);
            for (SplineBasis.Restriction product : products) {
                int[] functions = product.functions();
                for (int i = 0; i < functions.length; i++) {
                    for (int j = 0; j < functions.length; j++) {
                        factors.entries()[functions[i] * factors.stride() + functions[j]] += product.values()[i][j];
                    }
                }
            }
            for (int i = 0; i < basis.size(); i++) {
                // A relative shift near rounding level fixes the coefficients that neither the data nor the penalty
                // determine.
                factors.entries()[i * factors.stride() + i] *= 1 + 1e-13;
            }
            if (!factors.factorize()) {
                throw new NotFiniteException(Lift.NAME + " could not be continued into the domain");
            }
            return factors;
        }

        private static SplineBasis.Restriction gram(SplineBasis.Restriction rows) {
            double[][] products = new double[rows.functions().length][rows.functions().length];
            for (double[] row : rows.values()) {
                for (int i = 0; i < row.length; i++) {
                    if (row[i] != 0) {
                        Vectors.addScaled(row[i], row, products[i]);
                    }
                }
            }
            return new SplineBasis.Restriction(rows.functions(), products);
        }

        private double[] solve(Lu factors, int shape) {
            double[] sum = new double[basis.size()];
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                double[] local = basis.toLocal(sum);
                double[] moments = new double[local.length];
                for (Sample sample : samples) {
                    double misfit = sample.values[shape] - splines.at(sample.x).sum(local);
                    splines.add(sample.weight * sample.weight * misfit, moments);
                }
                double[] step = basis.passOn(moments);
                factors.solve(step);
                Vectors.addScaled(1, step, sum);
            }
            return sum;
        }

        /** {@return for each leaf, its largest misfit in excess of rounding, relative to the size of the data} */
        double[] misfits() {
            DoubleSummaryStatistics range = samples.stream()
                    .flatMapToDouble(sample -> Arrays.stream(sample.values))
                    .summaryStatistics();
            double size = Math.max(range.getMax(), -range.getMin());
            double rounding = 1e-13 * (size + Math.abs(shapes.background()));
            double[] misfits = new double[tree.leaves().size()];
            for (int shape = 0; shape < coefficients.length && size > 0; shape++) {
                double[] local = basis.toLocal(coefficients[shape]);
                for (Sample sample : samples) {
                    double misfit = sample.weight
                            * Math.abs(
                                    sample.values[shape] - splines.at(sample.x).sum(local));
                    misfits[splines.leaf()] = Math.max(misfits[splines.leaf()], (misfit - rounding) / size);
                }
            }
            return misfits;
        }

        /** {@return the ratio of a leaf's shortest side to the domain's radius, raised to a power} */
        double share(int leaf, double power) {
            return Math.pow(tree.leastSide(leaf) / domain.radius(), power);
        }
    }
}
