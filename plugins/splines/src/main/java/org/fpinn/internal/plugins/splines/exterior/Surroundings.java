package org.fpinn.internal.plugins.splines.exterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Domain;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.OneSidedJumps;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.jspecify.annotations.Nullable;

/**
 * An analysis of the exterior data before any solve: how narrow their features are near the domain, and the point
 * sources that represent them far away.
 */
public final class Surroundings {
    /** The radius of the near zone, in domain radii. Beyond the near zone, a kernel is smooth enough to interpolate. */
    static final double NEAR = 2;

    /**
     * The fraction of the allowed error that narrow features may cause. The far sources are cheap, so they are held to
     * the square of this fraction.
     */
    private static final double SHARE = 0.2;

    private static final int KERNELS = 64;

    private final @Nullable NearScan scan;
    private final @Nullable FarSources far;

    /** Scans the data, given the relative accuracy that the solution needs and a tighter one that is wanted. */
    public Surroundings(Problem problem, Shapes shapes, double needed, double wanted, Workers workers) {
        Domain domain = problem.domain();
        List<Kernel> kernels = kernels(problem);
        if (shapes.count() == 0 || kernels.isEmpty()) {
            scan = null;
            far = null;
            return;
        }
        double reach = kernels.stream().mapToDouble(Kernel::horizon).max().orElse(0);
        scan = new NearScan(domain, shapes, Math.min(NEAR * domain.radius(), domain.radius() + reach), SHARE * needed);
        List<Kernel> served = kernels.stream()
                .filter(kernel -> FarSources.serves(kernel, domain.dimension()))
                .toList();
        far = served.isEmpty() ? null : new FarSources(domain, shapes, served, SHARE * SHARE * wanted, workers);
    }

    /** {@return a sample of the kernels that will be applied to the data} */
    private static List<Kernel> kernels(Problem problem) {
        Domain domain = problem.domain();
        RandomGenerator random = new SplittableRandom(0);
        List<Kernel> kernels = new ArrayList<>();
        for (Term term : problem.equation().terms()) {
            if (term.operator() instanceof JumpOperator jumps
                    && !term.coefficient().isZero()) {
                for (int k = 0; k < (jumps.uniformKernel().isPresent() ? 1 : KERNELS); k++) {
                    double[] x = new double[domain.dimension()];
                    domain.sample(random, x);
                    kernels.add(jumps.kernel(Position.of(domain, x), 0));
                }
            } else if (term.operator() instanceof OneSidedJumps jumps
                    && !term.coefficient().isZero()) {
                kernels.add(jumps.kernel());
            }
        }
        return kernels;
    }

    /** {@return the node spacing that detects the narrowest feature of the data in the near zone} */
    public double sight() {
        return scan == null ? Double.POSITIVE_INFINITY : scan.sight();
    }

    /** {@return the longest panel that may start at a point in the near zone} */
    double longestPanel(double[] x) {
        return Objects.requireNonNull(scan).longestPanel(x);
    }

    @Nullable
    FarSources far() {
        return far;
    }

    /**
     * {@return an estimate of the relative error left by features too narrow to detect, or by data that oscillate
     * forever}
     */
    public double doubt() {
        return Math.hypot(scan == null ? 0 : scan.doubt(), far == null ? 0 : far.doubt());
    }
}
