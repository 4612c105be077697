package org.fpinn.internal.plugins.solutions;

import java.util.function.Function;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Riesz;

/**
 * The function {@code U = b^(a/2) (p0 + p . y) + b^(1+a/2) (q0 + q . y)} with its closed forms, where {@code y = (x -
 * center) / radius} and {@code b = 1 - |y|^2}.
 *
 * <p>Each closed form depends on x only through the three numbers of a {@link Place}, so its value and its gradient
 * both cost one pass over the coordinates.
 */
final class BallProfile {
    private static final Dual ZERO = new Dual(0, 0);

    /** The function {@code offset + slope . y}. */
    record Affine(double offset, double[] slope) {}

    /** {@code |y|^2}, {@code p . y} and {@code q . y}. */
    record Place(Dual square, Dual singular, Dual smooth) {}

    private final double[] center;
    private final double radius;
    private final double order;
    private final Affine p;
    private final Affine q;
    private final double evenConstant;

    BallProfile(Domain ball, double order, Affine p, Affine q) {
        this.center = ball.center();
        this.radius = ball.radius();
        this.order = order;
        this.p = p;
        this.q = q;
        // 2^a Gamma(1+a/2) Gamma((d+a)/2) / Gamma(d/2) is K(d) Gamma(1+a/2) Gamma(1-a/2) / a; reflection does the rest.
        evenConstant = Riesz.constant(center.length, order)
                * Math.PI
                / (2 * Math.sin(Math.PI * order / 2))
                * Math.pow(radius, -order);
    }

    Place place(double[] x) {
        double[] singularSlope = p.slope();
        double[] smoothSlope = q.slope();
        double square = 0;
        double singular = 0;
        double smooth = 0;
        for (int i = 0; i < center.length; i++) {
            double offset = x[i] - center[i];
            square += offset * offset;
            singular += singularSlope[i] * offset;
            smooth += smoothSlope[i] * offset;
        }
        return new Place(
                new Dual(square / (radius * radius), 0), new Dual(singular / radius, 0), new Dual(smooth / radius, 0));
    }

    /** Returns how the place changes along a vector: its parts carry the rates. */
    Place place(double[] x, double[] vector) {
        double[] singularSlope = p.slope();
        double[] smoothSlope = q.slope();
        double radial = 0;
        double singular = 0;
        double smooth = 0;
        for (int i = 0; i < center.length; i++) {
            radial += (x[i] - center[i]) * vector[i];
            singular += singularSlope[i] * vector[i];
            smooth += smoothSlope[i] * vector[i];
        }
        Place at = place(x);
        return new Place(
                new Dual(at.square().value(), 2 * radial / (radius * radius)),
                new Dual(at.singular().value(), singular / radius),
                new Dual(at.smooth().value(), smooth / radius));
    }

    /** Returns U, which is 0 outside the ball. */
    Dual value(Place at) {
        Dual b = boundary(at);
        return power(b, order / 2)
                .times(at.singular().plus(p.offset()).plus(b.times(at.smooth().plus(q.offset()))));
    }

    /** Returns the fractional Laplacian of U, inside the ball. */
    Dual laplacian(Place at) {
        double d = center.length;
        Dual even = at.square()
                .times(-(1 + order / d))
                .plus(1)
                .times(q.offset() * (1 + order / 2))
                .plus(p.offset());
        Dual odd = at.square()
                .times(-(1 + order / (d + 2)))
                .plus(1)
                .times(at.smooth())
                .times(1 + order / 2)
                .plus(at.singular());
        return even.plus(odd.times(1 + order / d)).times(evenConstant);
    }

    /** Adds {@code factor} times the gradient of a closed form. */
    void addGradient(Function<Place, Dual> form, double[] x, double factor, double[] gradient) {
        Place at = place(x);
        double scale = factor / radius;
        double alongY = 2
                * scale
                / radius
                * form.apply(new Place(varied(at.square()), at.singular(), at.smooth()))
                        .rate();
        double alongP = scale
                * form.apply(new Place(at.square(), varied(at.singular()), at.smooth()))
                        .rate();
        double alongQ = scale
                * form.apply(new Place(at.square(), at.singular(), varied(at.smooth())))
                        .rate();
        double[] singular = p.slope();
        double[] smooth = q.slope();
        for (int i = 0; i < center.length; i++) {
            gradient[i] += alongY * (x[i] - center[i]) + alongP * singular[i] + alongQ * smooth[i];
        }
    }

    /** Adds {@code factor} times the gradient of {@code v . grad U}, for a fixed vector v. */
    void addSlopeGradient(double[] x, double[] v, double factor, double[] gradient) {
        Place rates = place(x, v);
        addGradient(
                at -> {
                    Dual b = boundary(at);
                    Dual linear =
                            b.times(rates.smooth().rate()).plus(rates.singular().rate());
                    return radialSlope(at)
                            .times(rates.square().rate())
                            .plus(power(b, order / 2).times(linear));
                },
                x,
                factor,
                gradient);
        double alongV = factor * radialSlope(rates).value() * 2 / (radius * radius);
        for (int i = 0; i < center.length; i++) {
            gradient[i] += alongV * v[i];
        }
    }

    /** Returns the partial derivative of U in {@code |y|^2}. */
    private Dual radialSlope(Place at) {
        Dual b = boundary(at);
        Dual singular = at.singular().plus(p.offset()).times(-order / 2);
        Dual smooth = at.smooth().plus(q.offset()).times(b).times(-1 - order / 2);
        return power(b, order / 2 - 1).times(singular.plus(smooth));
    }

    private static Dual boundary(Place at) {
        return at.square().times(-1).plus(1);
    }

    private static Dual power(Dual b, double exponent) {
        return b.value() > 0 ? b.pow(exponent) : ZERO;
    }

    private static Dual varied(Dual number) {
        return new Dual(number.value(), 1);
    }
}
