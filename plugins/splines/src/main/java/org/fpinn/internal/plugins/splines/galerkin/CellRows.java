package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.internal.plugins.splines.grid.SplineBasis;
import org.fpinn.numerics.algebra.Vectors;

/**
 * The matrix rows of a group of terms at the quadrature points of one cell.
 *
 * @param onSplines for each point, the terms applied to each basis function or, if the terms are local, to each basis
 *     function that is nonzero on the cell
 * @param onKnown for each point, the terms applied to each shape of the lift and then to the constant 1
 * @param rate the size of the terms on the shortest wave that the cell can represent
 * @param lines the number of quadrature lines through each point
 */
record CellRows(double[][] onSplines, double[][] onKnown, double rate, int lines) {
    /**
     * The last stage of lines may change the cells' error indicators by this fraction of the goal. The error that
     * remains is about a third of that change.
     */
    private static final double NOISE = 0.4;

    /** Without an earlier solution to test convergence on, the stages end at this many lines. */
    private static final int FIRST_LINES = 24;

    /** Assembles the rows of one cell at a time. Not thread-safe. */
    static final class Assembler {
        private final TermGroup group;
        private final Mesh mesh;
        private final Fineness fineness;
        private final double time;
        private final RowWriter writer;
        private final int dimension;
        private final double leastLines;
        private final List<double[]> rows = new ArrayList<>();

        Assembler(TermGroup group, Mesh mesh, Surroundings surroundings, Fineness fineness, double time) {
            this.group = group;
            this.mesh = mesh;
            this.fineness = fineness;
            this.time = time;
            writer = new RowWriter(group.terms(), mesh.basis(), surroundings, fineness);
            dimension = mesh.tree().dimension();
            leastLines = Math.max(
                    fineness.probes().isEmpty() ? FIRST_LINES : 0,
                    Math.PI * mesh.tree().domain().radius() / surroundings.sight());
        }

        double doubt() {
            return writer.doubt();
        }

        CellRows of(Mesh.Patch patch) {
            int count = patch.end() - patch.first();
            while (rows.size() < count) {
                rows.add(writer.newRow());
            }
            int lines = dimension == 1 ? 1 : addLines(patch);
            SplineBasis splines = mesh.basis().splines();
            double[][] onSplines = new double[count][];
            double[][] onKnown = new double[count][];
            for (int k = 0; k < count; k++) {
                int p = patch.first() + k;
                writer.addRest(mesh.points()[p], time, fineness.turn() + p, rows.get(k));
                onKnown[k] = Arrays.copyOfRange(rows.get(k), splines.localCount(), rows.get(k).length);
                double[] row = splines.passOn(rows.get(k));
                onSplines[k] = group.isLocal()
                        ? Arrays.stream(patch.functions())
                                .mapToDouble(function -> row[function])
                                .toArray()
                        : row;
            }
            return new CellRows(onSplines, onKnown, rate(patch, Arrays.asList(onSplines), onSplines[0].length), lines);
        }

        /**
         * Adds stages of lines until the terms applied to the probes stop changing, and returns the number of lines
         * used.
         */
        private int addLines(Mesh.Patch patch) {
            double[][] before = new double[0][];
            double rate = 0;
            for (int stage = 0; ; stage++) {
                boolean any = false;
                for (int p = patch.first(); p < patch.end(); p++) {
                    double[] row = rows.get(p - patch.first());
                    if (stage > 0) {
                        Vectors.scale(LineStages.kept(dimension), row);
                    }
                    any |= writer.addLines(
                            mesh.points()[p], time, LineStages.added(dimension, stage, fineness.turn() + p), row);
                }
                if (!any) {
                    return 0;
                }
                rate = stage == 0 ? rate(patch, rows, mesh.basis().splines().localCount()) : rate;
                double[][] after = fineness.probes().stream()
                        .map(probe -> rows.stream()
                                .limit(patch.end() - patch.first())
                                .mapToDouble(row -> Vectors.dot(probe.local(), row))
                                .toArray())
                        .toArray(double[][]::new);
                int lines = LineStages.count(dimension, stage);
                if (stage + 1 == LineStages.stages(dimension)
                        || (stage > 0 && lines >= leastLines && isSettled(patch, rate, before, after))) {
                    return lines;
                }
                before = after;
            }
        }

        private boolean isSettled(Mesh.Patch patch, double rate, double[][] before, double[][] after) {
            double sum = 0;
            for (int probe = 0; probe < after.length; probe++) {
                double damping =
                        group.scale() == null ? fineness.probes().get(probe).damping() : 0;
                double[] change = Vectors.minus(after[probe], before[probe]);
                sum += Math.pow(mesh.damped(patch, p -> change[p - patch.first()] / (rate + damping)), 2)
                        / after.length;
            }
            return !(Math.sqrt(sum * mesh.patches().size()) > NOISE * fineness.goal());
        }

        private double rate(Mesh.Patch patch, List<double[]> entries, int length) {
            double sum = 0;
            double volume = 0;
            for (int p = patch.first(); p < patch.end(); p++) {
                double[] row = entries.get(p - patch.first());
                double size = 0;
                for (int k = 0; k < length; k++) {
                    size += Math.abs(row[k]);
                }
                sum += mesh.weight(p) * size;
                volume += mesh.weight(p);
            }
            return sum / volume / patch.greatestFactor();
        }
    }
}
