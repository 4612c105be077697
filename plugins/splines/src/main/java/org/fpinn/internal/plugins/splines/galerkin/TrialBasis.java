package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fpinn.internal.plugins.splines.exterior.Lift;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;

/**
 * The trial functions: the boundary factor times each spline, followed by each shape of the lift. A solution is a
 * linear combination of them plus the exterior data's background. A vector of coefficients has the same order, and the
 * shapes' coefficients are known in advance.
 */
public record TrialBasis(SplineBasis splines, BoundaryFactor boundary, Lift lift) {
    static TrialBasis read(Problem problem, Map<String, Tensor> tensors) {
        return new TrialBasis(
                SplineBasis.read(problem.domain(), tensors, ""),
                BoundaryFactor.read(problem, tensors),
                Lift.read(problem, tensors));
    }

    Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>(splines.tensors(""));
        tensors.putAll(lift.tensors());
        boundary.putIn(tensors);
        return tensors;
    }

    public Shapes shapes() {
        return lift.shapes();
    }

    /** {@return the length of a vector of coefficients} */
    public int length() {
        return splines.size() + shapes().count();
    }

    /** {@return the shapes' part of a vector of coefficients} */
    public double[] known(double[] coefficients) {
        return Arrays.copyOfRange(coefficients, splines.size(), length());
    }

    /** {@return the coefficients of the lift alone at a time} */
    public double[] liftAt(double t) {
        double[] coefficients = new double[length()];
        System.arraycopy(shapes().weights(t), 0, coefficients, splines.size(), shapes().count());
        return coefficients;
    }
}
