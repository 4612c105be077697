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
 * Decides what the row of each collocation point enforces: the equation of one field, or that field's boundary value.
 * The choice depends on the point alone, so all estimates at a point make the same choice.
 */
final class Duties {
    /**
     * If no jump operator ties a field to its exterior data, this fraction of the field's points enforces the boundary
     * values.
     */
    private static final double ON_BOUNDARY = 0.2;

    /** The trial function and the exterior data are evaluated this many radii inside and outside the boundary. */
    private static final double GAP = 1e-10;

    /**
     * If the boundary exponent is below this, u at the distance {@link #GAP} is still far from its boundary value, so
     * the value is not enforced. The jumps tie u to the exterior data there anyway.
     */
    private static final double LEAST_EXPONENT = 0.9;

    private final List<TrialFunction> fields;
    private final OptionalInt only;
    private final List<Optional<Field>> skewed;

    /**
     * What one row enforces.
     *
     * @param point the row's point, which for a boundary value lies just inside the boundary
     * @param boundaryValue the exterior data next to the point, or NaN if the row enforces the equation
     */
    record Duty(int field, SamplePoint point, double boundaryValue) {
        boolean isOnBoundary() {
            return !Double.isNaN(boundaryValue);
        }
    }

    /**
     * Creates the duties of all rows or, if {@code only} is present, of rows that enforce only that field's equation.
     */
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

    /** Moves a point to the boundary, along the negative gradient of the boundary function at the point. */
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
