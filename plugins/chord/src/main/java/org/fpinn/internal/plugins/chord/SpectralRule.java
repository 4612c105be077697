package org.fpinn.internal.plugins.chord;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Stencil;

/**
 * The rule on a chord of the ball, for {@code u = (1-s^2)^(a/2) g(s)} with s in [-1, 1] and g smooth. The
 * one-dimensional fractional Laplacian maps {@code (1-s^2)^(a/2) P_n(s)} to {@code Gamma(a+n+1)/n! P_n(s)}, for the
 * Jacobi polynomials with both exponents a/2. So g is interpolated at Gauss-Jacobi nodes and each term is scaled. With n
 * nodes it is exact for g of degree below n.
 */
final class SpectralRule implements LineRule {
    private final double order;
    private final double radius;
    private final double[] nodes;

    /** In {@code s p_n = next[n] p_(n+1) + next[n-1] p_(n-1)}, for the orthonormal polynomials. */
    private final double[] next;

    /** For each degree and node, the node's weight per unit of {@code p_n(s0)}. */
    private final double[][] weights;

    SpectralRule(double order, int size, double radius) {
        this.order = order;
        this.radius = radius;
        GaussRule rule = GaussRule.jacobi(size, order / 2, order / 2);
        nodes = new double[size];
        next = new double[size];
        weights = new double[size][size];
        for (int n = 1; n <= size; n++) {
            next[n - 1] = Math.sqrt(n * (n + order) / ((2 * n + order + 1) * (2 * n + order - 1)));
        }
        double[] polynomials = new double[size];
        for (int i = 0; i < size; i++) {
            nodes[i] = 2 * rule.node(i) - 1;
            polynomials(nodes[i], polynomials);
            double common = rule.share(i) / Math.pow(1 - nodes[i] * nodes[i], order / 2) * 2 / Riesz.constant(1, order);
            double eigenvalue = Gamma.gamma(order + 1);
            for (int n = 0; n < size; n++) {
                weights[n][i] = common * eigenvalue * polynomials[n];
                eigenvalue *= (order + n + 1) / (n + 1);
            }
        }
    }

    static boolean applies(Kernel kernel, SchemeContext context) {
        Smoothness own = new Smoothness(kernel.order() / 2, true);
        return context.domain().isBall()
                && kernel.isPowerLaw()
                && !context.exteriorData()
                && context.smoothness().plus(own).smoothQuotient()
                && context.smoothness().exponent() > own.exponent() - 0.5;
    }

    @Override
    public AtPoint at(Stencil stencil) {
        double gap = radius * radius - stencil.point().squaredRadius();
        double[] polynomials = new double[nodes.length];
        double[] sums = new double[nodes.length];
        return (ray, factor) -> {
            double middle = -ray.radial();
            double half = Math.sqrt(middle * middle + gap);
            polynomials(-middle / half, polynomials);
            Arrays.fill(sums, 0);
            for (int n = 0; n < nodes.length; n++) {
                for (int i = 0; i < nodes.length; i++) {
                    sums[i] += weights[n][i] * polynomials[n];
                }
            }
            double scale = factor * Math.pow(half, -order);
            for (int i = 0; i < nodes.length; i++) {
                sums[i] *= scale;
            }
            stencil.values(ray, nodes, middle, half, sums);
        };
    }

    private void polynomials(double s, double[] values) {
        values[0] = 1;
        for (int n = 1; n < values.length; n++) {
            values[n] = (s * values[n - 1] - (n > 1 ? next[n - 2] * values[n - 2] : 0)) / next[n - 1];
        }
    }
}
