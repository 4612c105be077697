package org.example;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;

/** A function that is linear between its values at equally spaced nodes, of which the first and last are on the boundary. */
record GridFunction(Equations equations, Tensor values) implements Model {
    private static final String VALUES = "values";

    static GridFunction read(Equations equations, Map<String, Tensor> tensors) {
        return new GridFunction(equations, Tensor.vector(Tensor.read(tensors, VALUES, -1)));
    }

    /** Returns the place of node i. */
    static double[] node(Problem problem, int i, int cells) {
        double[] lower = new double[1];
        double[] upper = new double[1];
        problem.domain().bounds(lower, upper);
        return i == cells ? upper : new double[] {lower[0] + (upper[0] - lower[0]) * i / cells};
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        Model.requireInRange(problem(), places, times);
        double left = node(problem(), 0, 1)[0];
        double right = node(problem(), 1, 1)[0];
        return Arrays.stream(places)
                .mapToDouble(x -> left < x[0] && x[0] < right
                        ? atShare((x[0] - left) / (right - left))
                        : problem().exterior().value(x, 0))
                .toArray();
    }

    @Override
    public Map<String, Tensor> tensors() {
        return Map.of(VALUES, values);
    }

    /** Returns a factor times the difference from another function, at this function's nodes. */
    GridFunction minus(GridFunction other, double factor) {
        double[] u = values.data();
        double[] difference = IntStream.range(0, u.length)
                .mapToDouble(i -> factor * (u[i] - other.atShare(i / (u.length - 1.0))))
                .toArray();
        return new GridFunction(equations, Tensor.vector(difference));
    }

    /** Returns the root mean square of the values at the nodes. */
    double norm() {
        return Math.sqrt(Arrays.stream(values.data()).map(u -> u * u).average().orElseThrow());
    }

    private double atShare(double share) {
        double[] u = values.data();
        double position = share * (u.length - 1);
        int i = Math.min((int) position, u.length - 2);
        return u[i] + (position - i) * (u[i + 1] - u[i]);
    }
}
