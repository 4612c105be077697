package org.fpinn.internal.plugins.network.trial;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Ray;

/**
 * Says what the row of each point holds: which field's equation, or else its value on the boundary. That follows from the point alone, so every estimate at a point agrees on it.
 */
final class Duties {
    /** Where no jump ties a field to its exterior data, this share of its points holds it to their values on the boundary. */
    private static final double ON_BOUNDARY = 0.2;

    /** The two sides of the boundary are read this many radii from it. */
    private static final double GAP = 1e-10;

    /** With a lower exponent, u is still far from its boundary value there, and jumps tie it anyway. */
    private static final double LEAST_EXPONENT = 0.9;

    private final List<TrialFunction> fields;
    private final OptionalInt only;
    private final List<Optional<Field>> skewed;

    /**
     * What one row holds.
     *
     * @param point where, which for a boundary value is just inside the boundary
     * @param boundaryValue the exterior data next to it, or NaN if the row holds the equation
     */
    record Duty(int field, SamplePoint point, double boundaryValue) {
        boolean isOnBoundary() {
            return !Double.isNaN(boundaryValue);
        }
    }

    /** Makes those of all rows, or of rows that hold only one field's equation. */
    Duties(TrialFunction trial, OptionalInt only) {
        this.only = only;
        fields = trial.fields();
        skewed = fields.stream()
                .map(field -> Orders.context(field.likeness()).skewedLayer())
                .toList();
    }

    Duty of(SamplePoint point) {
        var random = new SplittableRandom(
                Double.doubleToLongBits(point.squaredRadius()) + 31 * Double.doubleToLongBits(point.time()));
        int field = only.orElse(random.nextInt(fields.size()));
        Problem problem = fields.get(field).likeness();
        boolean held = only.isEmpty()
                && !problem.exterior().isZero()
                && Orders.hasBoundaryValues(problem)
                && random.nextDouble() < ON_BOUNDARY;
        return (held ? onBoundary(field, point) : Optional.<Duty>empty())
                .orElseGet(() -> new Duty(field, point, Double.NaN));
    }

    /** The point goes down the slope of b. */
    private Optional<Duty> onBoundary(int field, SamplePoint point) {
        Problem problem = fields.get(field).likeness();
        Domain domain = problem.domain();
        double[] x = point.coordinates().clone();
        double[] direction = new double[x.length];
        domain.boundaryGradient(point, direction);
        Vectors.scale(-1 / Vectors.norm(direction), direction);
        if (!Vectors.isFinite(direction)) {
            return Optional.empty();
        }
        var inside = new Intervals();
        domain.intersect(Ray.of(domain, point.coordinates(), direction), inside);
        Vectors.addScaled(inside.end(inside.home()) - GAP * domain.radius(), direction, x);
        var rim = new SamplePoint(fields.get(field).embedding());
        rim.moveTo(x, point.time());
        Vectors.addScaled(2 * GAP * domain.radius(), direction, x);
        boolean reached = domain.contains(rim)
                && !domain.contains(Position.of(domain, x))
                && skewed.get(field)
                        .map(layer -> layer.value(rim.coordinates(), 0) / Math.log(GAP) > LEAST_EXPONENT)
                        .orElse(true);
        return reached
                ? Optional.of(
                        new Duty(field, rim, Checked.value(problem.exterior(), "equation.exterior", x, point.time())))
                : Optional.empty();
    }
}
