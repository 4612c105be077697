package org.fpinn.numerics.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.spi.Domain;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorTraits;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Finds the orders of a problem's operators. */
public final class Orders {
    private static final int PROBES = 32;

    private Orders() {}

    public static FeatureContext context(Problem problem) {
        List<Double> orders = new ArrayList<>();
        Position center = Position.of(problem.domain(), problem.domain().center());
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof JumpOperator jumps
                    && !term.coefficient().isZero()) {
                orders.add(jumps.uniformKernel()
                        .map(Kernel::order)
                        .orElseGet(() -> meanNearBoundary(jumps, problem.domain())));
            } else if (at(term, center, 0) > 0) {
                orders.add(at(term, center, 0));
            }
        }
        orders.sort(Comparator.reverseOrder());
        return new FeatureContext(problem, orders);
    }

    /** {@return a term's order at a point if the term is a diffusion, and otherwise 0} */
    public static double at(Term term, Position x, double t) {
        return term.coefficient().isZero()
                ? 0
                : switch (term.operator()) {
                    case JumpOperator jumps -> jumps.kernel(x, t).order();
                    case OneSidedJumps jumps -> jumps.kernel().order();
                    case StencilOperator stencil ->
                        stencil.traits()
                                .filter(OperatorTraits::isSymmetric)
                                .map(OperatorTraits::order)
                                .orElse(0.0);
                    case Reaction _ -> 0;
                };
    }

    /** {@return the highest order of diffusion at a point, or {@code least} if that is greater} */
    public static double highestAt(Problem problem, Position x, double t, double least) {
        double highest = least;
        for (Term term : problem.equation().terms()) {
            highest = Math.max(highest, at(term, x, t));
        }
        return highest;
    }

    /**
     * {@return whether every nonzero term is a reaction or a differential operator, and so reads no u outside the
     * domain}
     */
    public static boolean isLocal(Problem problem) {
        return problem.equation().terms().stream()
                .allMatch(term -> term.coefficient().isZero()
                        || term.operator() instanceof Reaction
                        || isDifferential(term.operator()));
    }

    /**
     * {@return whether a local diffusion or a one-sided derivative imposes the exterior data as Dirichlet values on at
     * least part of the boundary} Symmetric jump operators do not count.
     */
    public static boolean hasBoundaryValues(Problem problem) {
        return problem.equation().terms().stream()
                .anyMatch(term -> !term.coefficient().isZero()
                        && (term.operator() instanceof OneSidedJumps
                                || (isDifferential(term.operator())
                                        && term.operator()
                                                .traits()
                                                .filter(OperatorTraits::isSymmetric)
                                                .filter(traits -> traits.order() > 0)
                                                .isPresent())));
    }

    private static boolean isDifferential(Operator operator) {
        return operator.traits().filter(traits -> traits.reach() == 0).isPresent();
    }

    /**
     * Averages a variable order over points near the boundary. The points are fixed, since a stored model must get the
     * same order when it is loaded.
     */
    private static double meanNearBoundary(JumpOperator jumps, Domain domain) {
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        double sum = 0;
        for (int i = 0; i < PROBES; i++) {
            domain.sample(random, x);
            sum += jumps.kernel(Position.of(domain, Sampler.towardsBoundary(domain, x, 0.01, random)), 0)
                    .order();
        }
        return sum / PROBES;
    }

    /** {@return whether a time derivative acts on powers of t like a Caputo derivative of order at most 1} */
    public static boolean isCaputo(TimeDerivative time) {
        return time.order() <= 1
                && DoubleStream.of(1, 2.5).allMatch(power -> {
                    double caputo = Gamma.gamma(power + 1)
                            / Gamma.gamma(power + 1 - time.order())
                            * Math.pow(time.until(), power - time.order());
                    return Math.abs(time.ofPower(power, time.until()).orElse(Double.NaN) / caputo - 1) < 1e-10;
                });
    }

    /** {@return a time derivative as a weighted sum of Caputo derivatives, or an empty list if it is not such a sum} */
    public static List<TimeDerivative.Part> parts(TimeDerivative time) {
        return time.parts().isEmpty() && isCaputo(time)
                ? List.of(new TimeDerivative.Part(time.order(), 1))
                : time.parts();
    }
}
