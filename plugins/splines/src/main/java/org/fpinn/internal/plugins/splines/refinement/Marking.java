package org.fpinn.internal.plugins.splines.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.splines.galerkin.Mesh;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;

/**
 * The cells to split after a round, by Dorfler marking: the worst cells are marked until the rest hold little of the
 * error.
 *
 * @param worstFirst the cells to split
 * @param singular the marked cells that contain a singular point, such as a corner, and are split twice
 * @param aim the fraction of the current error that should remain after the next round
 */
record Marking(List<Cell> worstFirst, Set<Cell> singular, double aim) {
    /**
     * The unmarked cells may hold this fraction of the error. Bisection reduces the error at a corner or a jump by
     * about the same factor.
     */
    private static final double UNMARKED = 0.3;

    private static final double AIM = 0.25;

    /**
     * A cell is singular if its squared indicator exceeds both this fraction of the total and the sum over its
     * siblings.
     */
    private static final double LEAST_SHARE = 0.02;

    /** If singular cells hold most of the error, the second split lowers the error by about this further factor. */
    private static final double SECOND_SPLIT = 0.4;

    /**
     * {@return the marking for the given error indicators}
     *
     * @param enough the fraction of the current error at which the run would end, so that the last mesh is no larger
     *     than necessary
     */
    static Marking of(Mesh mesh, double[] indicators, double enough) {
        List<Cell> cells = mesh.cells();
        double[] squares = Arrays.stream(indicators)
                .map(indicator -> indicator * indicator)
                .toArray();
        double all = Arrays.stream(squares).sum();
        Map<Cell, Double> families = new HashMap<>();
        IntStream.range(0, squares.length)
                .forEach(k -> families.merge(cells.get(k).parent(), squares[k], Double::sum));
        List<Integer> order = IntStream.range(0, squares.length)
                .filter(k -> mesh.tree().canSplit(cells.get(k)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -squares[k]))
                .toList();
        List<Integer> singular = order.stream()
                .filter(k -> squares[k] > LEAST_SHARE * all
                        && 2 * squares[k] > families.getOrDefault(cells.get(k).parent(), 0.0))
                .toList();
        boolean twice = singular.stream().mapToDouble(k -> squares[k]).sum() > all / 2;
        double further = twice ? Math.clamp(enough / UNMARKED, SECOND_SPLIT, 1) : 1;
        double left = order.stream().mapToDouble(k -> squares[k]).sum();
        List<Cell> marked = new ArrayList<>();
        for (int k = 0; k < order.size() && left > Math.pow(further * UNMARKED, 2) * all; k++) {
            marked.add(cells.get(order.get(k)));
            left -= squares[order.get(k)];
        }
        return new Marking(
                marked,
                twice ? singular.stream().map(cells::get).collect(Collectors.toSet()) : Set.of(),
                further * AIM);
    }

    /** {@return the grid with the {@code count} worst cells split} */
    CellTree applied(CellTree tree, int count) {
        List<Cell> some = worstFirst.subList(0, count);
        return tree.refined(some)
                .refined(some.stream()
                        .filter(singular::contains)
                        .flatMap(cell ->
                                IntStream.range(0, 1 << tree.dimension()).mapToObj(cell::child))
                        .toList());
    }
}
