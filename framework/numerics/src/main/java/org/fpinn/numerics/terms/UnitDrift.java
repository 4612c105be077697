package org.fpinn.numerics.terms;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Field;

/** The partial derivative along one coordinate, or the sum of the partial derivatives along all coordinates. */
public record UnitDrift(int axis, double[] center) implements Drift {
    public static final int ALL = -1;

    @Override
    public void velocity(double[] x, double t, double[] velocity) {
        Arrays.setAll(velocity, i -> axis == ALL || i == axis ? 1 : 0);
    }

    @Override
    public Optional<List<Field>> isotropicGiven() {
        return Optional.of(List.of(
                (x, _) -> axis == ALL ? Arrays.stream(Vectors.minus(x, center)).sum() : x[axis] - center[axis]));
    }
}
