package org.example;

import java.util.stream.IntStream;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.Drift;
import org.fpinn.spi.LocalDiffusion;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;

/** Central differences of second order for {@code -a u'' + b u' + c u = f}, on a grid with the spacing h. */
final class CentralScheme {
    private record Coefficients(double a, double b, double c) {}

    private CentralScheme() {}

    /** Returns whether a is positive at every inner node. Otherwise u need not take both boundary values. */
    static boolean diffuses(Problem problem, int cells) {
        return IntStream.range(1, cells)
                .allMatch(i -> coefficients(problem, GridFunction.node(problem, i, cells))
                                .a()
                        > 0);
    }

    /**
     * Returns u at the nodes, by the Thomas algorithm. Elimination leaves {@code u[i] - (1 - sums[i]) u[i+1]} in row i.
     * Working with the rows' sums avoids a cancellation in the pivots, whose error would grow like the square of the
     * number of cells, and which a comparison of grids can miss.
     */
    static double[] solve(Problem problem, int cells) {
        double[] left = GridFunction.node(problem, 0, cells);
        double[] right = GridFunction.node(problem, cells, cells);
        double h = (right[0] - left[0]) / cells;
        double[] sums = new double[cells];
        sums[0] = 1;
        double[] u = new double[cells + 1];
        u[0] = Checked.value(problem.exterior(), "equation.exterior", left, 0);
        u[cells] = Checked.value(problem.exterior(), "equation.exterior", right, 0);
        for (int i = 1; i < cells; i++) {
            double[] x = GridFunction.node(problem, i, cells);
            Coefficients at = coefficients(problem, x);
            double lower = -at.a() - at.b() * h / 2;
            double upper = -at.a() + at.b() * h / 2;
            double sum = at.c() * h * h - lower * sums[i - 1];
            double pivot = sum - upper;
            sums[i] = sum / pivot;
            u[i] = (Checked.value(problem.source(), "equation.source", x, 0) * h * h - lower * u[i - 1]) / pivot;
            if (!Double.isFinite(u[i])) {
                throw new NotFiniteException(
                        "elimination broke down at x = " + x[0] + "; check the coefficients there");
            }
        }
        for (int i = cells - 1; i > 0; i--) {
            u[i] += (1 - sums[i]) * u[i + 1];
        }
        return u;
    }

    private static Coefficients coefficients(Problem problem, double[] x) {
        double a = 0;
        double b = 0;
        double c = 0;
        for (Term term : problem.equation().terms()) {
            double factor = term.coefficient().value(x, 0);
            switch (term.operator()) {
                case LocalDiffusion _ -> a += factor;
                case Drift drift -> {
                    double[] velocity = new double[1];
                    drift.velocity(x, 0, velocity);
                    b += factor * velocity[0];
                }
                case Reaction reaction -> c += factor * reaction.function().value(1, x, 0);
                default -> throw new IllegalStateException("the offer should have refused the term " + term.name());
            }
        }
        return new Coefficients(a, b, c);
    }
}
