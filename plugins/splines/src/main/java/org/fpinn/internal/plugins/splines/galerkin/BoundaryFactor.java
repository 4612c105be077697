package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.fpinn.internal.plugins.splines.galerkin.BoundaryExponent.Cause;
import org.fpinn.numerics.algebra.Power;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * The factor {@code b^e0 p1^e1 p2^e2 ...} of every trial function, for the boundary function b and the distance p from
 * each family of corners. The splines approximate the solution divided by this factor, which is smooth along the
 * boundary and bounded at a corner.
 */
public final class BoundaryFactor {
    /** The finite-difference step for the gradient, as a fraction of the distance from the boundary. */
    private static final double STEP = 1e-4;

    private final Domain domain;
    private final Field[] distances;
    private final Power[] powers;
    private final @Nullable BoundaryExponent varying;

    private BoundaryFactor(Domain domain, double[] exponents, @Nullable BoundaryExponent varying) {
        this.domain = domain;
        this.varying = varying;
        powers = Arrays.stream(exponents).mapToObj(Power::new).toArray(Power[]::new);
        distances = domain.corners().stream().map(Corners::distance).toArray(Field[]::new);
    }

    public static BoundaryFactor of(Problem problem) {
        // A field that no operator acts on has no boundary condition.
        FeatureContext context = Orders.context(problem);
        double order = context.orders().isEmpty() ? 0 : context.order();
        BoundaryExponent varying = BoundaryExponent.of(problem);
        // A corner's exponent holds for jumps alone, so it is not used where advection sets the boundary behaviour.
        DoubleStream atCorners = problem.domain().corners().stream()
                .mapToDouble(
                        family -> varying != null && varying.isAdvected() ? 0 : family.exponent(order) - order / 2);
        return new BoundaryFactor(
                problem.domain(),
                DoubleStream.concat(DoubleStream.of(order / 2), atCorners).toArray(),
                varying);
    }

    static BoundaryFactor read(Problem problem, Map<String, Tensor> tensors) {
        int count = 1 + problem.domain().corners().size();
        NamedEntries stored = NamedEntries.in(tensors, "exponents").orPacked(List.of("cause", "powers"), 1, count);
        Cause cause = stored.constant("cause", List.of(Cause.NONE, Cause.ONE_SIDED_JUMPS, Cause.ADVECTION));
        return new BoundaryFactor(
                problem.domain(), stored.numbers("powers", count), BoundaryExponent.read(problem, cause));
    }

    void putIn(Map<String, Tensor> tensors) {
        NamedEntries.in(tensors, "exponents")
                .put("cause", varying == null ? Cause.NONE : varying.cause())
                .put(
                        "powers",
                        Arrays.stream(powers).mapToDouble(Power::exponent).toArray());
    }

    /** {@return the factor's power of the distance from the boundary, if it is the same along the whole boundary} */
    OptionalDouble exponent() {
        return varying == null ? OptionalDouble.of(powers[0].exponent()) : OptionalDouble.empty();
    }

    /** {@return the factor's value, which is 0 outside the domain} */
    double at(Position x) {
        double boundary = domain.boundary(x);
        if (!(boundary > 0)) {
            return 0;
        }
        double product = varying == null ? powers[0].of(boundary) : Math.exp(varying.logarithm(x, boundary));
        for (int family = 0; family < distances.length; family++) {
            product *= powers[family + 1].of(distances[family].value(x.coordinates(), 0));
        }
        return product;
    }

    /** {@return the derivative of the factor's logarithm along a vector, at a point inside the domain} */
    double relativeSlope(Position x, double[] direction) {
        double[] gradient = new double[direction.length];
        double slope;
        if (varying == null) {
            domain.boundaryGradient(x, gradient);
            slope = powers[0].exponent() * Vectors.dot(gradient, direction) / domain.boundary(x);
        } else {
            slope = varying.slope(x, direction);
        }
        for (int family = 0; family < distances.length; family++) {
            distances[family].gradient(x.coordinates(), 0, domain.distance(x), gradient);
            slope += powers[family + 1].exponent()
                    * Vectors.dot(gradient, direction)
                    / distances[family].value(x.coordinates(), 0);
        }
        return slope;
    }

    /** {@return the factor's Laplacian at a point inside the domain} */
    double laplacian(Position x) {
        double sum = 0;
        double step = STEP * domain.distance(x);
        for (int axis = 0; axis < domain.dimension(); axis++) {
            double[] direction = new double[domain.dimension()];
            direction[axis] = 1;
            double[] ahead = x.coordinates().clone();
            double[] behind = ahead.clone();
            ahead[axis] = Math.nextUp(ahead[axis] + step);
            behind[axis] = Math.nextDown(behind[axis] - step);
            sum += (slope(Position.of(domain, ahead), direction) - slope(Position.of(domain, behind), direction))
                    / (ahead[axis] - behind[axis]);
        }
        return sum;
    }

    private double slope(Position x, double[] direction) {
        return at(x) * relativeSlope(x, direction);
    }

    /** {@return whether advection determines the solution's behaviour at the boundary} */
    boolean isAdvected() {
        return varying != null && varying.isAdvected();
    }
}
