package org.fpinn.numerics.stencil;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Power;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Quadrature for a jump kernel along a line. The class gives the kernel's density, and a Gauss-Jacobi rule that starts
 * at r = 0 and integrates the second difference {@code 2 u(x) - u(x + r v) - u(x - r v)}. A one-sided rule integrates
 * {@code u(x) - u(x + r v) + r u'(x)} instead.
 */
public final class RadialRule {
    /**
     * The rule treats the kernel's radial factor as a polynomial, which is a poor approximation once the factor has
     * decayed to this fraction of its value at 0.
     */
    private static final double LEAST_RADIAL = 0.3;

    private static final int[] BOTH_SIDES = {-1, 1};
    private static final int[] FORWARDS = {1};

    private final Kernel kernel;
    private final int[] sides;
    private final double[] shares;
    private final double[] weights;
    private final double longest;
    private final @Nullable Power power;
    private double lastLength = Double.NaN;
    private double lastScale;

    /**
     * Creates a two-sided rule for interval lengths up to {@code bound}. The rule is not thread-safe.
     *
     * @param reused whether the rule serves enough points to repay tabulating the power of r
     */
    public RadialRule(Kernel kernel, int nodes, double bound, boolean reused) {
        this(kernel, BOTH_SIDES, nodes, bound, reused);
    }

    public static RadialRule oneSided(Kernel kernel, int nodes, double bound) {
        return new RadialRule(kernel, FORWARDS, nodes, bound, true);
    }

    private RadialRule(Kernel kernel, int[] sides, int nodes, double bound, boolean reused) {
        this.sides = sides;
        power = reused ? new Power(-1 - kernel.order()) : null;
        this.kernel = kernel;
        // The second difference over r^2 is a smooth function of r^2, so a power law needs half as many nodes.
        boolean even = kernel.isPowerLaw() && sides.length == 2;
        GaussRule rule = even
                ? GaussRule.jacobi((nodes + 1) / 2, -kernel.order() / 2, 0)
                : GaussRule.jacobi(nodes, 1 - kernel.order(), 0);
        shares = new double[rule.size()];
        weights = new double[rule.size()];
        Arrays.setAll(shares, k -> even ? Math.sqrt(rule.node(k)) : rule.node(k));
        Arrays.setAll(weights, k -> rule.weight(k) / (shares[k] * shares[k]) / (even ? 2 : 1));
        double length = Math.min(bound, kernel.horizon());
        while (kernel.radial(length / 2) < LEAST_RADIAL * kernel.radial(Math.ulp(length))) {
            length /= 2;
        }
        longest = length;
    }

    public Kernel kernel() {
        return kernel;
    }

    /** {@return the signs of r in which the kernel jumps: both, or only +1 for a one-sided rule} */
    public int[] sides() {
        return sides;
    }

    /**
     * {@return the weight of u'(x), which is 0 for a two-sided rule} The weight is the rule's sum for r times the
     * density, minus the Hadamard finite part of the integral of that product.
     */
    public double slopeWeight(double length) {
        if (sides.length == 2) {
            return 0;
        }
        double sum = 1 / (kernel.order() - 1);
        for (int k = 0; k < shares.length; k++) {
            sum += weights[k] * shares[k];
        }
        return sum * kernel.radial(Double.MIN_NORMAL) * Math.pow(length, 1 - kernel.order());
    }

    /**
     * {@return the length of the rule's interval on a line}
     *
     * @param smooth the length over which the function is smooth inside the domain
     * @param inside the parts of the line that lie inside the domain
     */
    public double length(double smooth, Intervals inside) {
        int home = inside.home();
        return Math.min(Math.min(longest, smooth), Math.min(-inside.start(home), inside.end(home)) / 2);
    }

    public double density(double r) {
        return kernel.radial(r) * (power == null ? Math.pow(r, -1 - kernel.order()) : power.of(r));
    }

    public int size() {
        return shares.length;
    }

    public double distance(int node, double length) {
        return length * shares[node];
    }

    public double weight(int node, double length) {
        if (length != lastLength) {
            lastLength = length;
            lastScale = Math.pow(length, -kernel.order());
        }
        return lastScale * weights[node] * kernel.radial(length * shares[node]);
    }
}
