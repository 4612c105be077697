package org.fpinn.internal.core.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;

/**
 * Solves the steady fractional Poisson problem at single points by the walk-on-spheres algorithm of Kyprianou, Osojnik
 * and Shardlow. The walks use only the problem's data and the domain's membership test and distance. They share no
 * trial function, scheme, stencil or kernel constant with the method that they check.
 */
public final class WalkOnSpheres {
    private static final int MOST_WALKS = 100_000;
    private static final int FEWEST_WALKS = 100;

    /**
     * Unless the number of walks is given, no more walks start from a point once the number of steps times the
     * dimension reaches this limit.
     */
    private static final long WORK = 30_000_000;

    private final Problem problem;
    private final List<Term> terms;
    private final double order;

    /** The mean score of some walks from one point. */
    public record Mean(double value, double standardError, int walks) {}

    /**
     * Prepares walks for a problem.
     *
     * @throws InvalidOptionException if walks cannot solve the problem, with the reason
     */
    public WalkOnSpheres(Problem problem) {
        this.problem = problem;
        if (problem.equation().time() != null) {
            throw refusal("the problem depends on time");
        }
        terms = problem.equation().terms().stream()
                .filter(term -> !term.coefficient().isZero())
                .toList();
        double[] orders =
                terms.stream().mapToDouble(WalkOnSpheres::order).distinct().toArray();
        if (orders.length != 1) {
            throw refusal(
                    orders.length == 0
                            ? "the equation has no term"
                            : "the terms have the orders " + Arrays.toString(orders));
        }
        order = orders[0];
    }

    /** Prepares walks for a task with one plain equation, and refuses any other task. */
    public static WalkOnSpheres of(Task task) {
        if (!task.isPlain()) {
            throw refusal("the problem is a system, is nonlinear, has an initial rate or asks for eigenvalues");
        }
        return new WalkOnSpheres(task.problem());
    }

    /**
     * Estimates the solution at a point. Several threads may call this method at once.
     *
     * @param walks how many to take, at least 2; if absent, as many as a fixed amount of work allows
     */
    public Mean at(double[] x, OptionalInt walks, RandomGenerator random) {
        Walker walker = new Walker(problem.domain(), order, this::source, problem.exterior(), random);
        double mean = 0;
        double squares = 0;
        int count = 0;
        while (count < walks.orElse(MOST_WALKS)
                && (walks.isPresent() || count < FEWEST_WALKS || walker.steps() * x.length < WORK)) {
            double score = walker.walk(x);
            double deviation = score - mean;
            count++;
            mean += deviation / count;
            squares += deviation * (score - mean);
        }
        return new Mean(mean, Math.sqrt(squares / (count - 1) / count), count);
    }

    /** Divides the source by the operator's coefficient, which allows a coefficient that varies in space. */
    private double source(double[] x, double t) {
        double coefficient = 0;
        for (Term term : terms) {
            coefficient += term.coefficient().value(x, t);
        }
        return problem.source().value(x, t) / coefficient;
    }

    private static double order(Term term) {
        Optional<Kernel> kernel =
                term.operator() instanceof JumpOperator jumps ? jumps.uniformKernel() : Optional.empty();
        return kernel.filter(uniform -> uniform.isPowerLaw() && uniform.isIsotropic())
                .orElseThrow(() -> refusal("the term " + term.name() + " is not the fractional Laplacian"))
                .order();
    }

    private static InvalidOptionException refusal(String reason) {
        return new InvalidOptionException(
                "",
                "walk-on-spheres does not apply: " + reason
                        + ". It solves steady problems with a fractional Laplacian of one order and no other term;"
                        + " judge this run by its residual, or compare it with a run from another seed");
    }
}
