package org.fpinn.internal.plugins.splines.refinement;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.galerkin.Mesh;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.SplineField;
import org.fpinn.internal.plugins.splines.galerkin.SplineModel;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.narrow.NarrowFeature;
import org.fpinn.numerics.narrow.NarrowFeatures;
import org.fpinn.spi.Equations;
import org.jspecify.annotations.Nullable;

/** The narrow ranges of u over which a term changes sharply, such as a melting range. No time step may leap over one. */
record NarrowRanges(NarrowFeatures search, int firstField) {
    /** The range of a solution is widened by this fraction on each side, since the next round's solution differs. */
    private static final double MARGIN = 0.1;

    /** The range of a solution is taken from about this many of its time steps. */
    private static final int SURVEYED_STEPS = 32;

    /** A field may change by this fraction of a narrow range in one step, or across one cell, that meets the range. */
    private static final double MOST_CHANGE = 0.25;

    /** {@return the narrow ranges among the values that a solution takes, or none if there is no solution yet} */
    static NarrowRanges of(Equations equations, Meshes meshes, @Nullable SplineModel solution) {
        int firstField = equations.first().domain().dimension() + 1;
        boolean usesFields = equations.fields().stream()
                .flatMap(field -> field.functions().stream())
                .anyMatch(function -> function.formula() != null
                        && function.formula().variables().length() > firstField);
        if (solution == null || !usesFields) {
            return new NarrowRanges(new NarrowFeatures(equations, List.of(), List.of()), firstField);
        }
        double[] least = new double[equations.count()];
        double[] greatest = new double[least.length];
        for (int field = 0; field < least.length; field++) {
            DoubleSummaryStatistics seen = history(meshes, solution, field, SURVEYED_STEPS)
                    .flatMapToDouble(Arrays::stream)
                    .summaryStatistics();
            least[field] = seen.getMin() - MARGIN * (seen.getMax() - seen.getMin());
            greatest[field] = seen.getMax() + MARGIN * (seen.getMax() - seen.getMin());
        }
        return new NarrowRanges(NarrowFeatures.inFields(equations, least, greatest), firstField);
    }

    /** {@return a field at the points of a mesh, at up to about some number of its steps, with the last among them} */
    private static Stream<double[]> history(Meshes meshes, SplineModel solution, int field, int mostSteps) {
        SplineField spline = solution.spline(field);
        Mesh mesh = meshes.get(field);
        int steps = spline.trajectory().size();
        int stride = Math.ceilDiv(steps, mostSteps);
        return IntStream.range(0, steps)
                .filter(step -> step % stride == 0 || step == steps - 1)
                .mapToObj(step -> Vectors.plus(
                        spline.on(mesh, spline.trajectory().time(step)),
                        mesh.basis().shapes().background()));
    }

    /** {@return whether a step between two vectors of values at the points is too long for a narrow range} */
    boolean isLeaptOver(Meshes meshes, double[] before, double[] after) {
        for (NarrowFeature range : search.all()) {
            int field = range.narrow().getLast() - firstField;
            double background = meshes.get(field).basis().shapes().background();
            if (leaps(
                    range,
                    Vectors.plus(meshes.valuesOf(field, before), background),
                    Vectors.plus(meshes.valuesOf(field, after), background))) {
                return true;
            }
        }
        return false;
    }

    private static boolean leaps(NarrowFeature range, double[] before, double[] after) {
        int variable = range.narrow().getLast();
        return IntStream.range(0, before.length)
                .anyMatch(p -> Math.abs(after[p] - before[p]) > MOST_CHANGE * range.width(variable)
                        && Math.max(before[p], after[p]) > range.lower()[variable]
                        && Math.min(before[p], after[p]) < range.upper()[variable]);
    }

    /** {@return a reason not to call a solution converged, for each formula with a range that its steps or its points leap over} */
    List<String> doubts(Meshes meshes, SplineModel solution, double accuracy) {
        return search.doubts(
                accuracy, range -> isResolved(range, meshes, solution), "widen that range and keep its effect");
    }

    /** Successive points of a mesh are mostly neighbours. Where they are not, the check errs on the safe side. */
    private boolean isResolved(NarrowFeature range, Meshes meshes, SplineModel solution) {
        List<double[]> steps = history(meshes, solution, range.narrow().getLast() - firstField, Integer.MAX_VALUE)
                .toList();
        return IntStream.range(0, steps.size()).noneMatch(k -> {
            double[] now = steps.get(k);
            return leaps(range, steps.get(Math.max(k - 1, 0)), now)
                    || leaps(range, Arrays.copyOf(now, now.length - 1), Arrays.copyOfRange(now, 1, now.length));
        });
    }
}
