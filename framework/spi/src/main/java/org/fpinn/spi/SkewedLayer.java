package org.fpinn.spi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The logarithm of the factor with which solutions meet the boundary, when jumps go more one way than the other. Let S be the symbol of the terms on a short wave along the inward normal, and a the power with which it grows. Its Wiener-Hopf factors give the exponent {@code a/2 + arg(S)/pi}.
 */
final class SkewedLayer implements Field {
    /** The wavenumber, over the radius. On an interval the limit serves. Elsewhere the leading term changes with the normal, and should do so gently. */
    private static final double ON_AN_INTERVAL = 1e12;

    private static final double ELSEWHERE = 1e3;

    private final Domain domain;
    private final List<Term> terms;
    private final double order;
    private final double time;

    /** For each term, {@code -Gamma(-a)} if its jumps are one-sided. */
    private final double[] constants;

    /** The exponents at an interval's lower and upper end; none for any other domain. */
    private final double[] atEnds;

    SkewedLayer(Equation equation, double order) {
        this.order = order;
        domain = equation.domain();
        terms = equation.terms();
        TimeDerivative derivative = equation.time();
        time = derivative == null ? 0 : derivative.until() / 2;
        constants = terms.stream()
                .mapToDouble(term -> term.operator() instanceof OneSidedJumps jumps
                        ? -Gamma.gamma(-jumps.kernel().order())
                        : 0)
                .toArray();
        atEnds = domain.dimension() == 1 && domain.isBall()
                ? DoubleStream.of(1, -1)
                        .map(inwards -> exponent(
                                Position.of(
                                        domain,
                                        new double[] {domain.center()[0] - inwards * domain.radius() * (1 - 1e-9)}),
                                new double[] {inwards},
                                ON_AN_INTERVAL))
                        .toArray()
                : new double[0];
    }

    @Override
    public double value(double[] x, double t) {
        if (atEnds.length > 0) {
            double share = (x[0] - domain.center()[0]) / domain.radius();
            return atEnds[0] * Math.log1p(share) + atEnds[1] * Math.log1p(-share);
        }
        Position place = Position.of(domain, x);
        return exponent(place) * Math.log(domain.boundary(place));
    }

    @Override
    public void gradient(double[] x, double t, double length, double[] gradient) {
        if (atEnds.length > 0) {
            double offset = x[0] - domain.center()[0];
            gradient[0] = atEnds[0] / (domain.radius() + offset) - atEnds[1] / (domain.radius() - offset);
            return;
        }
        Position place = Position.of(domain, x);
        double boundary = domain.boundary(place);
        double exponent = exponent(place);
        double[] slopes = new double[x.length];
        Field varying = (y, _) -> exponent(Position.of(domain, y));
        varying.gradient(x, t, domain.distance(place), slopes);
        domain.boundaryGradient(place, gradient);
        Arrays.setAll(gradient, i -> exponent * gradient[i] / boundary + slopes[i] * Math.log(boundary));
    }

    /** Away from the boundary, where the normal loses its meaning, the exponent fades into half of the order. */
    private double exponent(Position place) {
        double[] normal = new double[domain.dimension()];
        domain.boundaryGradient(place, normal);
        double square = dot(normal, normal);
        if (square == 0) {
            return order / 2;
        }
        Arrays.setAll(normal, i -> normal[i] / Math.sqrt(square));
        double share = 1 / (1 + Math.pow(2 * domain.boundary(place) / domain.radius(), 4) / (square * square));
        return order / 2 + share * (exponent(place, normal, ELSEWHERE) - order / 2);
    }

    private double exponent(Position place, double[] normal, double wavenumber) {
        double[] x = place.coordinates();
        double k = wavenumber / domain.radius();
        var symbol = new Symbol();
        for (int i = 0; i < terms.size(); i++) {
            double coefficient = terms.get(i).coefficient().value(x, time);
            if (terms.get(i).operator() instanceof OneSidedJumps jumps) {
                double a = jumps.kernel().order();
                for (Kernel.Line line : jumps.kernel().lines()) {
                    double cosine = dot(line.direction(), normal);
                    double size = coefficient * line.weight() * constants[i];
                    double wave = size * Math.pow(k * Math.abs(cosine), a);
                    symbol.add(
                            a,
                            wave * Math.cos(Math.PI * a / 2),
                            -wave * Math.signum(cosine) * Math.sin(Math.PI * a / 2));
                    // A side along which all jumps run holds u to nothing, and the lowest mode stands for that.
                    symbol.add(0, size * Math.cos(Math.PI * a / 2) * Math.pow(domain.radius(), -a), 0);
                }
            } else if (terms.get(i).operator() instanceof JumpOperator jumps) {
                double a = jumps.kernel(place, time).order();
                symbol.add(a, coefficient * Math.pow(k, a), 0);
            } else if (order <= 1 && terms.get(i).operator() instanceof Drift drift) {
                double[] velocity = new double[x.length];
                drift.velocity(x, time, velocity);
                symbol.add(1, 0, coefficient * k * dot(velocity, normal));
            }
        }
        return symbol.real == 0 ? order / 2 : symbol.exponent();
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    /** A sum of powers of the wavenumber, with its derivative in the logarithm of that. */
    private static final class Symbol {
        private double real;
        private double imaginary;
        private double realRate;
        private double imaginaryRate;

        void add(double power, double realPart, double imaginaryPart) {
            real += realPart;
            imaginary += imaginaryPart;
            realRate += power * realPart;
            imaginaryRate += power * imaginaryPart;
        }

        double exponent() {
            double ratio = imaginary / real;
            return Math.clamp(
                    (realRate + ratio * imaginaryRate) / real / (1 + ratio * ratio) / 2 + Math.atan(ratio) / Math.PI,
                    0,
                    1);
        }
    }
}
