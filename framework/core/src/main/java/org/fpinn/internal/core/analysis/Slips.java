package org.fpinn.internal.core.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Summable;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Finds problems that can be solved, and are unlikely to be what was meant. */
public final class Slips {
    /** The data are evaluated at up to this many points inside the domain, and as many around it. */
    private static final int PROBES = 4096;

    /** Values on the boundary are compared with values at this distance from the boundary, in radii of the domain. */
    private static final double ASIDE = 1e-9;

    /** Lines are compared pairwise, so a kernel with more lines than this, as in a high dimension, is not checked. */
    private static final int MOST_LINES = 200;

    private Slips() {}

    /** Refuses a symmetric kernel that lists both directions of a line with unequal weights. */
    public static void requireSymmetricLines(Problem problem) {
        for (Term term : problem.equation().terms()) {
            List<Kernel.Line> lines = term.operator() instanceof JumpOperator jumps
                    ? jumps.uniformKernel()
                            .map(Kernel::lines)
                            .filter(all -> all.size() <= MOST_LINES)
                            .orElse(List.of())
                    : List.of();
            if (lines.stream()
                    .anyMatch(one -> lines.stream()
                            .anyMatch(other -> one.weight() != other.weight()
                                    && Vectors.dot(one.direction(), other.direction()) < -1 + 1e-12))) {
                throw new InvalidOptionException(
                        "equation.terms",
                        term.name()
                                + " has opposite directions with unequal weights, but its jumps go both ways along each line alike. For skewed jumps, write a term riemann-liouville for each direction");
            }
        }
    }

    /**
     * {@return a warning for each source, initial value or exterior value that is given only where it has no effect}
     */
    public static List<String> dataWithoutEffect(Task task) {
        Equations equations = task.nearGuesses();
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < equations.count(); index++) {
            FieldEquation field = equations.field(index);
            Problem problem = field.problem();
            if (isOnlyOutside(problem, problem.source(), true)) {
                lines.add(
                        field.key()
                                + ".source is 0 wherever it was tried in the domain, and outside it has no effect; check the units and the place");
            }
            if (isOnlyOutside(problem, problem.initial(), false)) {
                lines.add(
                        field.key()
                                + ".initial is 0 wherever it was tried in the domain, and outside it has no effect; check the units and the place");
            }
            if (isOnlyOnBoundary(problem)) {
                lines.add(field.key() + ".exterior has a value on the boundary alone, which has no effect, since "
                        + (Orders.isLocal(Likeness.of(equations, index))
                                ? "it is read just outside"
                                : "jumps pass over the boundary")
                        + "; give it on the whole side beyond, as with x <= 0 in place of x == 0");
            }
        }
        return lines;
    }

    private static boolean isOnlyOutside(Problem problem, Field field, boolean inTime) {
        Domain domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        // Only a formula is evaluated outside the domain, since a lambda may assume that its point is inside.
        int probes =
                field instanceof Summable && field.constant().isEmpty() ? SamplePoint.batchSize(domain, PROBES) : 0;
        boolean found = false;
        for (int probe = 0; probe < probes; probe++) {
            double t = inTime && time != null ? time.until() * (1 - random.nextDouble()) : 0;
            domain.sample(random, x);
            if (field.value(x, t) != 0) {
                return false;
            }
            Vectors.drawUnit(random, List.of(), x);
            Vectors.scale(domain.radius() * random.nextExponential() * (probe % 2 == 0 ? 1 : 10), x);
            Vectors.addScaled(1, domain.center(), x);
            found |= !domain.contains(Position.of(domain, x)) && Math.abs(field.value(x, t)) > 0;
        }
        return found;
    }

    /**
     * A formula can only test for equality with round coordinates, so the exterior data are probed on the faces of the
     * domain's bounding box.
     */
    private static boolean isOnlyOnBoundary(Problem problem) {
        Domain domain = problem.domain();
        Field exterior = problem.exterior();
        TimeDerivative time = problem.equation().time();
        double t = time == null ? 0 : time.until() / Math.E;
        double[] lower = new double[domain.dimension()];
        double[] upper = new double[lower.length];
        domain.bounds(lower, upper);
        for (int face = 0; exterior instanceof Summable && face < Math.min(2 * lower.length, MOST_LINES); face++) {
            double[] x = domain.center().clone();
            int axis = face / 2;
            x[axis] = face % 2 == 0 ? lower[axis] : upper[axis];
            double on = exterior.value(x, t);
            x[axis] -= ASIDE * domain.radius();
            double before = exterior.value(x, t);
            x[axis] += 2 * ASIDE * domain.radius();
            if (before == exterior.value(x, t)
                    && Math.abs(on - before) > Math.sqrt(ASIDE) * (Math.abs(on) + Math.abs(before))
                    && isFlat(exterior, x, axis, t, domain.radius())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Tells an isolated value from a kink, such as that of abs(x). The value at a kink also differs from the values on
     * both sides, but the function is not constant beside a kink.
     */
    private static boolean isFlat(Field field, double[] x, int axis, double t, double radius) {
        double near = field.value(x, t);
        x[axis] += ASIDE * radius;
        return field.value(x, t) == near;
    }
}
