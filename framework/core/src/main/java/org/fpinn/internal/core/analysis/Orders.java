package org.fpinn.internal.core.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.sampling.Sampler;
import org.fpinn.spi.Domain;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Finds the orders of a problem's jump operators. */
public final class Orders {
    private static final int PROBES = 32;

    private Orders() {}

    public static FeatureContext context(Problem problem) {
        List<Double> orders = new ArrayList<>();
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof JumpOperator jumps
                    && !term.coefficient().isZero()) {
                orders.add(jumps.uniformKernel()
                        .map(Kernel::order)
                        .orElseGet(() -> meanNearBoundary(jumps, problem.domain())));
            }
        }
        orders.sort(Comparator.reverseOrder());
        return new FeatureContext(problem, orders);
    }

    /** {@return the highest order at a point, or a least value} */
    public static double highestAt(Problem problem, SamplePoint point, double least) {
        double highest = least;
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof JumpOperator jumps
                    && !term.coefficient().isZero()) {
                highest = Math.max(highest, jumps.kernel(point, point.time()).order());
            }
        }
        return highest;
    }

    /** The probes are fixed, since a stored model must find the same order again. */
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

    /** {@return whether a derivative in time acts on powers as Caputo's does, or the first} */
    public static boolean isCaputo(TimeDerivative time) {
        return DoubleStream.of(1, 2.5).allMatch(power -> {
            double caputo = Gamma.gamma(power + 1)
                    / Gamma.gamma(power + 1 - time.order())
                    * Math.pow(time.until(), power - time.order());
            return Math.abs(time.ofPower(power, time.until()).orElse(Double.NaN) / caputo - 1) < 1e-10;
        });
    }
}
