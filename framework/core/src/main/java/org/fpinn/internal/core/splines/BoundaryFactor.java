package org.fpinn.internal.core.splines;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.spi.Corners;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Position;

/**
 * The factor {@code b^e0 p1^e1 p2^e2 ...} of every trial function, for the boundary function b and the distance p from each
 * family of corners. It leaves the splines a quotient that is smooth along the boundary, and bounded at a corner.
 */
public final class BoundaryFactor {
    private final Domain domain;
    private final Field[] distances;
    private final double[] exponents;

    private BoundaryFactor(Domain domain, double[] exponents) {
        this.domain = domain;
        this.exponents = exponents;
        distances = domain.corners().stream().map(Corners::distance).toArray(Field[]::new);
    }

    /** {@return the factor for jumps of some order} */
    public static BoundaryFactor of(Domain domain, double order) {
        DoubleStream atCorners = domain.corners().stream().mapToDouble(family -> family.exponent(order) - order / 2);
        return new BoundaryFactor(
                domain,
                DoubleStream.concat(DoubleStream.of(order / 2), atCorners).toArray());
    }

    static BoundaryFactor read(Domain domain, Map<String, Tensor> tensors) {
        return new BoundaryFactor(
                domain, Tensor.read(tensors, "exponents", 1 + domain.corners().size()));
    }

    Tensor tensor() {
        return Tensor.vector(exponents.clone());
    }

    /** {@return the power of the distance with which it meets a side} */
    double exponent() {
        return exponents[0];
    }

    /** {@return its value, which is 0 outside} */
    double at(Position x) {
        double boundary = domain.boundary(x);
        if (!(boundary > 0)) {
            return 0;
        }
        double logarithm = exponents[0] * Math.log(boundary);
        for (int family = 0; family < distances.length; family++) {
            logarithm += exponents[family + 1] * Math.log(distances[family].value(x.coordinates(), 0));
        }
        return Math.exp(logarithm);
    }

    /** {@return the derivative of its logarithm along a unit vector, at a place inside} */
    double relativeSlope(Position x, double[] direction) {
        double[] gradient = new double[direction.length];
        domain.boundaryGradient(x, gradient);
        double slope = exponents[0] * Vectors.dot(gradient, direction) / domain.boundary(x);
        for (int family = 0; family < distances.length; family++) {
            distances[family].gradient(x.coordinates(), 0, domain.distance(x), gradient);
            slope += exponents[family + 1]
                    * Vectors.dot(gradient, direction)
                    / distances[family].value(x.coordinates(), 0);
        }
        return slope;
    }
}
