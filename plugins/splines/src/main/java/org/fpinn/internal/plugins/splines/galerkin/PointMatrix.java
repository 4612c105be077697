package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A pointwise Jacobian: at each point, the derivative of each equation with respect to each field's value there. It is
 * initially zero.
 */
public final class PointMatrix {
    private final int fields;
    private final int points;
    private final double[] @Nullable [] blocks;

    public PointMatrix(Meshes meshes) {
        fields = meshes.count();
        points = meshes.points();
        blocks = new double[fields * fields][];
    }

    /** {@return the entries of one equation and one field, to be read or changed} */
    public double[] block(int equation, int field) {
        double[] block = blocks[equation * fields + field];
        if (block == null) {
            block = new double[points];
            blocks[equation * fields + field] = block;
        }
        return block;
    }

    boolean isZero(int equation, int field) {
        double[] block = blocks[equation * fields + field];
        return block == null || Arrays.stream(block).allMatch(entry -> entry == 0);
    }

    /** {@return this matrix, with a number for each field added to its diagonal} */
    public PointMatrix plus(double[] numbers) {
        for (int field = 0; field < fields; field++) {
            Vectors.addScaled(numbers[field], Vectors.filled(points, 1), block(field, field));
        }
        return this;
    }

    public double[] diagonal() {
        return Vectors.joined(IntStream.range(0, fields)
                .mapToObj(field -> block(field, field))
                .toList());
    }

    public double[] times(double[] values) {
        double[] products = new double[values.length];
        for (int k = 0; k < blocks.length; k++) {
            double[] block = blocks[k];
            int row = k / fields * points;
            int column = k % fields * points;
            for (int p = 0; block != null && p < points; p++) {
                products[row + p] += block[p] * values[column + p];
            }
        }
        return products;
    }
}
