package org.fpinn.internal.plugins.splines.refinement;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.galerkin.BoundaryExponent;
import org.fpinn.internal.plugins.splines.galerkin.TimeDependence;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.narrow.NarrowFeature;
import org.fpinn.numerics.narrow.NarrowFeatures;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Finds why splines cannot solve a task. */
public final class Obstacles {
    private Obstacles() {}

    /** {@return the first reason, if there is any} */
    public static Optional<String> first(Task task) {
        Equations equations = task.nearGuesses();
        if (equations.first().domain().dimension() > CellTree.MOST_DIMENSIONS) {
            return Optional.of("the domain has more than three dimensions");
        }
        List<NarrowFeature> features = NarrowFeatures.of(equations).all();
        return IntStream.range(0, task.goal() instanceof Goal.Eigenvalues ? 1 : equations.count())
                .mapToObj(
                        field -> first(Likeness.of(equations, field), Effort.of(equations, task.accuracy()), features))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> first(Problem problem, Effort effort, List<NarrowFeature> features) {
        if (problem.domain().dimension() == 3 && problem.exterior().constant().isEmpty()) {
            return Optional.of("the exterior data vary in three dimensions");
        }
        if (Orders.context(problem).orders().isEmpty()
                && Likeness.hasOperator(problem.equation().terms())) {
            return Optional.of("no term is a jump operator or a Laplacian, or states its order through its traits");
        }
        TimeDerivative time = problem.equation().time();
        if (time != null && Orders.parts(time).isEmpty()) {
            return Optional.of("the derivative in time is neither Caputo's nor the first");
        }
        for (Term term : problem.equation().terms()) {
            if (!term.coefficient().isZero()
                    && !(term.operator() instanceof Drift)
                    && TimeDependence.of(problem, term, features)) {
                return Optional.of("the operator of " + term.name() + " itself depends on time");
            }
        }
        if (BoundaryExponent.reverses(problem)) {
            return Optional.of("a flow that outweighs the jumps, of an order up to 1, turns round at the boundary");
        }
        return RoundSolver.shapes(problem, effort).isEmpty()
                ? Optional.of("the exterior data change their shape too much in time")
                : Optional.empty();
    }
}
