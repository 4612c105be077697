package org.fpinn.numerics.stencil;

import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.StencilNode;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;

/**
 * Applies a stencil to a function that is given inside the domain and equals the exterior data outside. Not
 * thread-safe.
 */
public final class GivenFunction implements Operand {
    private static final String EXTERIOR = "equation.exterior";

    private final Domain domain;
    private final Inside inside;
    private final Field exterior;
    private double sum;

    /** The function inside the domain. */
    public interface Inside {
        double value(StencilNode place, double t);

        double slope(StencilNode place, double t);

        /** {@return the time derivative at t = 0, which finite differences approximate poorly} */
        default double initialRate(StencilNode place) {
            throw new InvalidOptionException(
                    "equation.time", "an order above 1 needs the function's initial rate, which is not given");
        }

        default Inside startingAt(Field rate) {
            Inside own = this;
            return new Inside() {
                @Override
                public double value(StencilNode place, double t) {
                    return own.value(place, t);
                }

                @Override
                public double slope(StencilNode place, double t) {
                    return own.slope(place, t);
                }

                @Override
                public double initialRate(StencilNode place) {
                    return rate.value(place.coordinates(), 0);
                }
            };
        }

        static Inside of(Field field, String name) {
            return new Inside() {
                @Override
                public double value(StencilNode place, double t) {
                    return Checked.value(field, name, place.coordinates(), t);
                }

                @Override
                public double slope(StencilNode place, double t) {
                    return place.slope(field, name, t);
                }
            };
        }

        /** {@return a power of the boundary function} */
        static Inside power(Domain domain, double exponent) {
            return new Inside() {
                @Override
                public double value(StencilNode place, double t) {
                    return Math.pow(domain.boundary(place), exponent);
                }

                @Override
                public double slope(StencilNode place, double t) {
                    return exponent * Math.pow(domain.boundary(place), exponent - 1) * place.boundarySlope();
                }
            };
        }
    }

    GivenFunction(Domain domain, Inside inside, Field exterior) {
        this.domain = domain;
        this.inside = inside;
        this.exterior = exterior;
    }

    /** Returns the sum so far, and resets the sum to 0. */
    double take() {
        double result = sum;
        sum = 0;
        return result;
    }

    @Override
    public void value(StencilNode place, double t, double weight) {
        if (domain.contains(place)) {
            sum += weight * inside.value(place, t);
        } else if (!exterior.isZero()) {
            sum += weight * Checked.value(exterior, EXTERIOR, place.coordinates(), t);
        }
    }

    @Override
    public void slope(StencilNode place, double t, double weight) {
        if (domain.contains(place)) {
            sum += weight * inside.slope(place, t);
        } else if (!exterior.isZero()) {
            sum += weight * place.slope(exterior, EXTERIOR, t);
        }
    }

    /** Uses a fourth-order central difference with a step proportional to t, which stays accurate on powers of t. */
    @Override
    public void rate(StencilNode place, double t, double weight) {
        if (t == 0) {
            sum += weight * inside.initialRate(place);
            return;
        }
        double step = 1e-3 * t;
        double near = inside.value(place, t + step) - inside.value(place, t - step);
        double far = inside.value(place, t + 2 * step) - inside.value(place, t - 2 * step);
        sum += weight * (8 * near - far) / (12 * step);
    }
}
