package org.fpinn.internal.core.analysis;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.spi.Domain;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * Refuses exterior data that grow so fast that a jump operator's integral diverges. Quadrature would hide the
 * divergence by returning a finite number.
 */
public final class ExteriorGrowth {
    /**
     * Distances in radii of the domain. All features of the data are assumed to lie within {@code NEAR}, so that only
     * their asymptotic growth remains at {@code FAR}.
     */
    private static final double NEAR = 1e4;

    private static final double FAR = 1e8;

    /**
     * The integral counts as divergent if its tail falls by less than this fraction over the last two decades of
     * distance.
     */
    private static final double SLACK = 0.01;

    private static final int DIRECTIONS = 16;

    private ExteriorGrowth() {}

    public static void requireIntegrable(Problem problem) {
        if (problem.exterior().constant().isPresent()) {
            return;
        }
        Domain domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        double t = time == null ? 0 : time.until();
        double[] inside = new double[domain.dimension()];
        domain.sample(new SplittableRandom(0), inside);
        for (Term term : problem.equation().terms()) {
            Kernel kernel = switch (term.operator()) {
                case JumpOperator jumps -> jumps.kernel(Position.of(domain, inside), t);
                case OneSidedJumps jumps -> jumps.kernel();
                default -> null;
            };
            if (kernel != null && !term.coefficient().isZero()) {
                List<Kernel.Line> only = term.operator() instanceof OneSidedJumps ? kernel.lines() : List.of();
                double near = 0;
                for (double radii = 2; radii < NEAR; radii *= 3) {
                    near = Math.max(near, share(problem, kernel, only, radii, t));
                }
                double far = share(problem, kernel, only, FAR, t);
                if (far == Double.POSITIVE_INFINITY
                        || (far > 0
                                && far > (1 - SLACK) * Math.min(near, share(problem, kernel, only, SLACK * FAR, t))
                                && far > SLACK * near)) {
                    throw new InvalidOptionException(
                            "equation.exterior",
                            Checked.describe("the exterior data", problem.exterior()) + " grow too fast for "
                                    + term.name()
                                    + ", whose integral then diverges; they must grow more slowly than |x|^"
                                    + kernel.order());
                }
            }
        }
    }

    /** {@return an estimate of the integral's tail beyond a distance, if the data stopped growing at that distance} */
    private static double share(Problem problem, Kernel kernel, List<Kernel.Line> only, double radii, double t) {
        Domain domain = problem.domain();
        double tail = kernel.tail(radii * domain.radius());
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        double greatest = 0;
        for (int i = 0; i < DIRECTIONS && tail > 0; i++) {
            if (only.isEmpty()) {
                Vectors.drawUnit(random, List.of(), x);
            } else {
                x = only.get(i % only.size()).direction().clone();
            }
            Vectors.scale(radii * domain.radius(), x);
            Vectors.addScaled(1, domain.center(), x);
            double size = Math.abs(problem.exterior().value(x, t));
            greatest = size > greatest ? size : greatest;
        }
        return greatest * tail;
    }
}
