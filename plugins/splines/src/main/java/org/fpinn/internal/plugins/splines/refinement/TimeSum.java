package org.fpinn.internal.plugins.splines.refinement;

import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Vectors;

/**
 * Each field's time derivative at a new step, written as {@code lead * c + rest} for the new coefficients c. It is
 * initially zero.
 */
final class TimeSum {
    private final Meshes meshes;
    private final double[] leads;
    private final double[] rest;

    TimeSum(Meshes meshes) {
        this.meshes = meshes;
        leads = new double[meshes.count()];
        rest = new double[meshes.length()];
    }

    /** Adds {@code lead * c + known}, with a weight for each field. */
    TimeSum add(double[] weights, double lead, double[] known) {
        Vectors.addScaled(lead, weights, leads);
        addByField(weights, known, rest);
        return this;
    }

    private void addByField(double[] weights, double[] from, double[] to) {
        for (int field = 0; field < weights.length; field++) {
            int start = meshes.start(field);
            Products.addScaled(weights[field], from, start, to, start, meshes.start(field + 1) - start);
        }
    }

    double[] leads() {
        return leads;
    }

    double[] rest() {
        return rest;
    }

    /** {@return the coefficients of the derivatives, given those of the fields} */
    double[] at(double[] coefficients) {
        double[] sum = rest.clone();
        addByField(leads, coefficients, sum);
        return sum;
    }
}
