package org.fpinn.internal.core.analysis;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Refuses diffusion that runs backward in time, which no solution survives. */
public final class DiffusionSign {
    private static final int PROBES = 256;

    private DiffusionSign() {}

    /** The terms of the highest order decide, since they outweigh the others on short waves. */
    public static void requireForward(Problem problem) {
        TimeDerivative time = problem.equation().time();
        Domain domain = problem.domain();
        List<Term> terms = problem.equation().terms();
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        for (int probe = 0; time != null && probe < PROBES; probe++) {
            domain.sample(random, x);
            double t = time.until() * (1 - random.nextDouble());
            double highest = 0;
            double sum = 0;
            int culprit = 0;
            for (int k = 0; k < terms.size(); k++) {
                if (terms.get(k).operator() instanceof JumpOperator jumps) {
                    double coefficient = terms.get(k).coefficient().value(x, t);
                    double order = jumps.kernel(Position.of(domain, x), t).order();
                    if (coefficient != 0 && order >= highest) {
                        sum = (order > highest ? 0 : sum) + coefficient;
                        highest = order;
                        culprit = coefficient < 0 ? k : culprit;
                    }
                }
            }
            if (sum < 0) {
                throw new InvalidOptionException(
                        "equation.terms[" + culprit + "].coefficient",
                        "it is negative, so diffusion runs backward in time and the problem is ill-posed. Terms stand on the left, beside du/dt, and "
                                + "the fractional Laplacian is minus the Laplacian to a power, so diffusion has a positive coefficient");
            }
        }
    }
}
