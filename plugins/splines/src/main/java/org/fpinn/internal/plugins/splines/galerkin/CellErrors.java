package org.fpinn.internal.plugins.splines.galerkin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.FieldErrors;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Position;
import org.fpinn.spi.Tensor;

/**
 * A spline solution's error in each leaf of its grid, at a list of times.
 *
 * @param relative the relative L2 error of the whole solution
 * @param times the times, in increasing order
 * @param errors for each time and leaf, the root mean square of the absolute error
 */
public record CellErrors(CellTree tree, double[] times, double[][] errors, double relative) implements ErrorMap {
    /**
     * {@return a given relative error, distributed over the cells of a mesh} Half of the squared error is distributed
     * like the residual indicators. The other half is distributed like the change since an earlier round, which shows
     * how far errors spread and when they grow.
     *
     * @param spans the fraction of the time interval that each time represents
     * @param changes for each time, the norm of the change over each cell; all 0 if there is no earlier round
     */
    public static CellErrors of(
            Mesh mesh,
            double[] times,
            double[] spans,
            double[][] changes,
            double[] indicators,
            double relative,
            double size) {
        double norm = relative * size;
        double[] courses = Arrays.stream(changes).mapToDouble(Vectors::safeNorm).toArray();
        double changed = Vectors.safeNorm(IntStream.range(0, times.length)
                .mapToDouble(k -> Math.sqrt(spans[k]) * courses[k])
                .toArray());
        double indicated = Math.max(Vectors.safeNorm(indicators), Double.MIN_NORMAL);
        double[] roots = mesh.cellNorms(Vectors.filled(mesh.points().length, 1));
        List<Cell> leaves = mesh.tree().leaves();
        Map<Cell, Integer> used = new HashMap<>();
        mesh.cells().forEach(cell -> used.put(cell, used.size()));
        double[][] errors = new double[times.length][leaves.size()];
        for (int k = 0; k < times.length; k++) {
            for (int leaf = 0; leaf < leaves.size(); leaf++) {
                Integer cell = used.get(leaves.get(leaf));
                double share = cell == null ? 0 : indicators[cell] / indicated;
                if (cell != null && changed > 0) {
                    share = Math.hypot(share * courses[k] / changed, changes[k][cell] / changed) / Math.sqrt(2);
                }
                // A leaf whose part of the domain was too thin to get quadrature points is given the mean error.
                errors[k][leaf] = norm * (cell == null ? 1 / Vectors.safeNorm(roots) : share / roots[cell]);
            }
        }
        return new CellErrors(mesh.tree(), times, errors, relative);
    }

    /** {@return the errors of each of a model's fields, read from their stored tensors} */
    public static FieldErrors load(SplineModel model, Map<String, Tensor> tensors) {
        return new FieldErrors(IntStream.range(0, model.equations().count())
                .mapToObj(k -> load(model.tree(), Tensor.under(tensors, FieldErrors.prefix(k))))
                .toList());
    }

    public static CellErrors load(CellTree tree, Map<String, Tensor> tensors) {
        double[] times = Tensor.read(tensors, "times", -1);
        int leaves = tree.leaves().size();
        double[] all = Tensor.read(
                tensors, "cells", Math.clamp((long) Math.max(times.length, 1) * leaves, 0, Integer.MAX_VALUE));
        return new CellErrors(
                tree,
                times,
                IntStream.range(0, times.length)
                        .mapToObj(k -> Arrays.copyOfRange(all, k * leaves, (k + 1) * leaves))
                        .toArray(double[][]::new),
                Tensor.read(tensors, "relative", 1)[0]);
    }

    @Override
    public Map<String, Tensor> tensors() {
        return Map.of(
                "relative",
                Tensor.vector(relative),
                "times",
                Tensor.vector(times),
                "cells",
                new Tensor(
                        new int[] {times.length, tree.leaves().size()},
                        Arrays.stream(errors).flatMapToDouble(Arrays::stream).toArray()));
    }

    /** Between two stored times, the error is the larger of the errors at those times. */
    @Override
    public double[] at(double[][] places, double[] when) {
        double[] shares = new double[CellTree.MOST_DIMENSIONS];
        double[] found = new double[places.length];
        for (int i = 0; i < found.length; i++) {
            if (tree.domain().contains(Position.of(tree.domain(), places[i]))) {
                int leaf = tree.locate(places[i], shares);
                int place = Arrays.binarySearch(times, when[i]);
                int after = Math.min(place < 0 ? -place - 1 : place, times.length - 1);
                found[i] = Math.max(errors[after][leaf], errors[Math.max(after - 1, 0)][leaf]);
            }
        }
        return found;
    }
}
