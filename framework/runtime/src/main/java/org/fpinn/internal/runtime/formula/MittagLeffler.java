package org.fpinn.internal.runtime.formula;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * The Mittag-Leffler function E(z) = sum of z^k / Gamma(alpha k + beta), for real z, alpha from 0.01 to 2 and beta
 * above 0 and up to 2. Other orders give NaN.
 *
 * <p>For positive z the series has no cancellation. For negative z, E is the inverse Laplace transform at time 1 of
 * s^(alpha - beta) / (s^alpha - z), whose singularities all lie on the negative axis; the trapezoidal rule on a parabola
 * around that axis converges geometrically. Above alpha = 1 there are also two poles, which are taken out and inverted exactly. */
final class MittagLeffler {
    private static final int NODES = 24;
    private static final double SPACING = 3.0 / NODES;
    private static final double VERTEX = 4.5;

    private MittagLeffler() {}

    static double value(double alpha, double beta, double z) {
        return derivative(0, alpha, beta, z);
    }

    static double slope(double alpha, double beta, double z) {
        return derivative(1, alpha, beta, z);
    }

    private static double derivative(int order, double alpha, double beta, double z) {
        if (!(alpha >= 0.01 && alpha <= 2 && beta > 0 && beta <= 2) || Double.isNaN(z)) {
            return Double.NaN;
        }
        if (alpha == 1 && beta == 1) {
            return Math.exp(z);
        }
        if (z == 0) {
            return 1 / SpecialFunctions.gamma(alpha * order + beta);
        }
        if (alpha > 1 && z < 0) {
            return z > -1
                    ? nearZero(order, alpha, beta, z)
                    : order == 0
                            ? oscillating(alpha, beta, z)
                            : (oscillating(alpha, beta - 1, z) - (beta - 1) * oscillating(alpha, beta, z))
                                    / (alpha * z);
        }
        return z > 0 ? series(order, alpha, beta, z) : contour(order, alpha, beta, z);
    }

    private static double series(int order, double alpha, double beta, double z) {
        double sum = 0;
        double previous = 0;
        for (int k = order; ; k++) {
            double term = (order == 0 ? 1 : k)
                    * Math.exp(
                            (k == order ? 0 : (k - order) * Math.log(z)) - SpecialFunctions.logGamma(alpha * k + beta));
            sum += term;
            if (!Double.isFinite(sum) || (term <= previous && term <= 1e-18 * sum)) {
                return sum;
            }
            previous = term;
        }
    }

    /** Sums over s = VERTEX (1 + iy)^2 in polar form; the nodes below the axis are the conjugates of those above. */
    private static double contour(int order, double alpha, double beta, double z) {
        double sum = 0;
        for (int k = 0; k <= NODES; k++) {
            double y = k * SPACING;
            double size = VERTEX * (1 + y * y);
            double angle = 2 * Math.atan(y);
            double power = Math.pow(size, alpha);
            double real = power * Math.cos(alpha * angle) - z;
            double imaginary = power * Math.sin(alpha * angle);
            double magnitude = Math.exp(VERTEX * (1 - y * y))
                    * Math.pow(size, alpha - beta + 0.5)
                    / Math.pow(Math.hypot(real, imaginary), order + 1.0);
            double phase = 2 * VERTEX * y + (alpha - beta + 0.5) * angle - (order + 1) * Math.atan2(imaginary, real);
            sum += (k == 0 ? 1 : 2) * magnitude * Math.cos(phase);
        }
        return sum * Math.sqrt(VERTEX) * SPACING / Math.PI;
    }

    private static double nearZero(int order, double alpha, double beta, double z) {
        return IntStream.range(order, NODES)
                .mapToDouble(
                        k -> (order == 0 ? 1 : k) * Math.pow(z, k - order) / SpecialFunctions.gamma(alpha * k + beta))
                .sum();
    }

    private static double oscillating(double alpha, double beta, double z) {
        Complex pole = ComplexUtils.polar2Complex(Math.pow(-z, 1 / alpha), Math.PI / alpha);
        Complex residue = pole.pow(1 - beta).divide(alpha);
        double sum = 0;
        for (int k = 0; k <= NODES; k++) {
            var root = new Complex(1, k * SPACING);
            Complex s = root.multiply(root).multiply(VERTEX);
            Complex rest = s.pow(alpha - beta)
                    .divide(s.pow(alpha).subtract(z))
                    .subtract(residue.divide(s.subtract(pole)))
                    .subtract(residue.conjugate().divide(s.subtract(pole.conjugate())));
            sum += (k == 0 ? 1 : 2) * s.exp().multiply(rest).multiply(root).getReal();
        }
        return sum * VERTEX * SPACING / Math.PI
                + 2 * residue.multiply(pole.exp()).getReal();
    }
}
