package org.fpinn.numerics.analysis;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Finds whether a problem's reactions are linear. */
public final class Linearity {
    private static final int PROBES = 64;

    private Linearity() {}

    /**
     * {@return whether every reaction is proportional to u} The test uses both signs of u and many orders of magnitude.
     */
    public static boolean holds(Problem problem) {
        RandomGenerator random = new SplittableRandom(0);
        TimeDerivative time = problem.equation().time();
        double[] x = new double[problem.domain().dimension()];
        for (Term term : problem.equation().terms()) {
            for (int probe = 0;
                    term.operator() instanceof Reaction(StateFunction function) && probe < PROBES;
                    probe++) {
                problem.domain().sample(random, x);
                double t = time == null ? 0 : time.until() * (1 - random.nextDouble());
                double u = (probe % 2 == 0 ? 1 : -1) * Math.pow(10, (probe - PROBES / 2.0) / 2);
                double expected = u * function.value(1, x, t);
                if (!(Math.abs(function.value(u, x, t) - expected) <= 1e-12 * Math.abs(expected))) {
                    return false;
                }
            }
        }
        return true;
    }
}
