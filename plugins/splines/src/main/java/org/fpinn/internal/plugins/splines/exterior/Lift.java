package org.fpinn.internal.plugins.splines.exterior;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.grid.LocalSplines;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * The lift of the exterior data: each of their {@link Shapes}, extended into the domain by a spline. The solution is a
 * weighted sum of these extensions plus a function that is zero outside the domain. Any extension gives the same
 * solution, but a smooth one leaves the least for the mesh to resolve.
 */
public final class Lift {
    static final String NAME = "equation.exterior";
    private static final String PREFIX = "lift.";

    private final Shapes shapes;
    private final @Nullable SplineBasis basis;
    private final double[][] coefficients;
    private final double[][] locals;
    private final double misfit;

    Lift(Shapes shapes, @Nullable SplineBasis basis, double[][] coefficients, double misfit) {
        this.misfit = misfit;
        this.shapes = shapes;
        this.basis = basis;
        this.coefficients = coefficients;
        locals = basis == null
                ? coefficients
                : Arrays.stream(coefficients).map(basis::toLocal).toArray(double[][]::new);
    }

    /**
     * {@return the lift of the given shapes}
     *
     * @param needed the relative accuracy that the solution must have
     * @param wanted a tighter accuracy, which is pursued as long as the fit is cheap
     */
    public static Lift of(Domain domain, Shapes shapes, double needed, double wanted, Workers workers) {
        return shapes.count() == 0
                ? new Lift(shapes, null, new double[0][], 0)
                : new LiftFit(domain, shapes, workers).fit(needed, wanted);
    }

    public static Lift read(Problem problem, Map<String, Tensor> tensors) {
        Shapes shapes = Shapes.read(problem.exterior(), NamedEntries.in(tensors, PREFIX + "shapes"));
        if (shapes.count() == 0) {
            return new Lift(shapes, null, new double[0][], 0);
        }
        SplineBasis basis = SplineBasis.read(problem.domain(), tensors, PREFIX);
        int size = basis.size();
        double[] numbers = Tensor.read(tensors, PREFIX + "coefficients", shapes.count() * size);
        return new Lift(
                shapes,
                basis,
                IntStream.range(0, shapes.count())
                        .mapToObj(k -> Arrays.copyOfRange(numbers, k * size, (k + 1) * size))
                        .toArray(double[][]::new),
                0);
    }

    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>();
        shapes.putIn(NamedEntries.in(tensors, PREFIX + "shapes"));
        if (basis != null) {
            tensors.putAll(basis.tensors(PREFIX));
            tensors.put(
                    PREFIX + "coefficients",
                    new Tensor(
                            new int[] {coefficients.length, basis.size()},
                            Arrays.stream(coefficients)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray()));
        }
        return tensors;
    }

    public Shapes shapes() {
        return shapes;
    }

    /**
     * {@return an estimate of the relative L2 error that the lift's misfit on the boundary would cause, if no jump
     * operator corrected it}
     */
    public double misfit() {
        return misfit;
    }

    /** {@return an evaluator of the extensions, for use by one thread} */
    public Inside inside() {
        return new Inside();
    }

    /** Evaluates the extensions at points inside the domain. */
    public final class Inside {
        private final @Nullable LocalSplines splines = basis == null ? null : new LocalSplines(basis);

        public double[] at(double[] x) {
            double[] values = new double[locals.length];
            add(x, 1, values);
            return values;
        }

        void add(double[] x, double weight, double[] sums) {
            if (splines != null) {
                addSums(splines.at(x), weight, sums);
            }
        }

        /** {@return the derivative of each extension along a unit vector} */
        public double[] slopes(double[] x, double[] direction) {
            double[] slopes = new double[locals.length];
            for (int axis = 0; splines != null && axis < x.length; axis++) {
                addSums(splines.slopesAt(x, axis), direction[axis], slopes);
            }
            return slopes;
        }

        public double[] laplacians(double[] x) {
            double[] sums = new double[locals.length];
            for (int axis = 0; splines != null && axis < x.length; axis++) {
                addSums(splines.bendsAt(x, axis), 1, sums);
            }
            return sums;
        }

        private void addSums(LocalSplines here, double weight, double[] sums) {
            for (int shape = 0; shape < sums.length; shape++) {
                sums[shape] += weight * here.sum(locals[shape]);
            }
        }

        double cellSize(double[] x) {
            return Objects.requireNonNull(splines).cellSize(x);
        }
    }
}
