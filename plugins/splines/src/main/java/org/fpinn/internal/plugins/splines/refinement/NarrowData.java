package org.fpinn.internal.plugins.splines.refinement;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.grid.Breakpoints;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.numerics.narrow.NarrowFeature;
import org.fpinn.numerics.narrow.NarrowFeatures;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Equations;
import org.fpinn.spi.StatedFunction;

/** What the narrow features of the data ask of the mesh, of the quadrature and of the time steps. */
final class NarrowData {
    /** A feature spans at least this many cells along each narrow axis, on a line and in more dimensions. */
    private static final int CELLS_ON_A_LINE = 4;

    private static final int CELLS_IN_SPACE = 2;

    /** A pulse spans at least this many time steps. */
    private static final int STEPS_IN_A_PULSE = 8;

    /** The flanks of a smooth feature get the same resolution, out to this multiple of its width on each side. */
    private static final double FLANKS = 1;

    /** The first mesh gets no more cells than this, because its matrix is dense. */
    private static final int MOST_CELLS = 3000;

    /** A pulse must last this fraction of the time at which it occurs, for its edges to be placed to about 1e-3. */
    private static final double SHORTEST_PULSE = 1e-8;

    /** Within this fraction of the coordinates' size, a pole is integrated as a pure power. Nodes nearer to it would round. */
    private static final double POLE_CORE = 0x1p-40;

    /** A pole's exponent is measured between its core and this multiple of the core. */
    private static final double POLE_LEVER = 16;

    /** A pole with an exponent above this has most of its integral within rounding of its place, or has no integral. */
    private static final double STRONGEST_POLE = 0.99;

    private final Domain domain;
    private final int time;
    private final NarrowFeatures features;
    private final List<NarrowFeature> inSpace;
    private final List<NarrowFeature> pulses;
    private final Breakpoints breakpoints;

    NarrowData(Equations equations, double accuracy) {
        domain = equations.first().domain();
        time = domain.dimension();
        features = NarrowFeatures.of(equations);
        List<NarrowFeature> followed = features.relevantTo(accuracy).stream()
                .filter(feature -> feature.function().role() != StatedFunction.Role.EXTERIOR && !isPole(feature))
                .toList();
        inSpace = followed.stream().filter(this::isNarrowInSpace).toList();
        pulses = followed.stream().filter(feature -> feature.isNarrowIn(time)).toList();
        breakpoints = time > 1
                ? Breakpoints.NONE
                : new Breakpoints(
                        inSpace.stream()
                                .filter(feature -> feature.shape() == NarrowFeature.Shape.JUMP)
                                .flatMap(feature -> Stream.of(feature.lower()[0], feature.upper()[0]))
                                .toList(),
                        features.all().stream()
                                .flatMap(feature -> pole(feature).stream())
                                .distinct()
                                .toList());
    }

    /** {@return whether some pulse in time switches on or off with a jump} */
    static boolean switches(NarrowFeatures features) {
        int time = features.equations().first().domain().dimension();
        return features.all().stream()
                .anyMatch(feature -> feature.isNarrowIn(time) && feature.shape() == NarrowFeature.Shape.JUMP);
    }

    /** {@return whether the mesh is graded towards some feature} */
    boolean gradesMesh() {
        return !inSpace.isEmpty();
    }

    boolean switches() {
        return switches(features);
    }

    private static boolean isPole(NarrowFeature feature) {
        return feature.shape() == NarrowFeature.Shape.POLE;
    }

    private boolean isNarrowInSpace(NarrowFeature feature) {
        return feature.narrow().getFirst() < time;
    }

    /** {@return the power law of a feature, if it is an integrable pole at a fixed place on a line} */
    private Optional<Breakpoints.Pole> pole(NarrowFeature feature) {
        if (time > 1
                || !isPole(feature)
                || !feature.narrow().equals(List.of(0))
                || feature.function().role() == StatedFunction.Role.EXTERIOR) {
            return Optional.empty();
        }
        Enclosable formula = Objects.requireNonNull(feature.function().formula());
        double core = POLE_CORE * (domain.radius() + Math.abs(domain.center()[0]));
        double[] from = feature.peak().clone();
        double[] to = from.clone();
        from[0] = feature.lower()[0];
        to[0] = feature.upper()[0];
        for (int halving = 0; halving < Double.PRECISION; halving++) {
            double[] middle = from.clone();
            middle[0] = (from[0] + to[0]) / 2;
            Enclosable.Enclosure bounds = formula.over(from, middle);
            (Double.isFinite(bounds.upper() - bounds.lower()) ? from : to)[0] = middle[0];
        }
        double place = to[0];
        DoubleUnaryOperator size = distance -> DoubleStream.of(place - distance, place + distance)
                .map(x -> {
                    to[0] = x;
                    return Math.abs(formula.valueAt(to));
                })
                .sum();
        double exponent =
                Math.log(size.applyAsDouble(core) / size.applyAsDouble(POLE_LEVER * core)) / Math.log(POLE_LEVER);
        return Optional.of(new Breakpoints.Pole(place, core, exponent))
                .filter(_ -> exponent > 0 && exponent < STRONGEST_POLE);
    }

    List<NarrowFeature> features() {
        return features.all();
    }

    Breakpoints breakpoints() {
        return breakpoints;
    }

    /** {@return a grid whose cells resolve each feature, as far as the limit on cells allows} */
    CellTree resolving(CellTree first) {
        CellTree tree = first;
        for (NarrowFeature feature : inSpace) {
            CellTree finer = tree;
            for (List<Cell> coarse = tooCoarse(finer, feature);
                    coarse.stream().anyMatch(finer::canSplit) && finer.leaves().size() <= MOST_CELLS;
                    coarse = tooCoarse(finer, feature)) {
                finer = finer.refined(coarse);
            }
            tree = finer.leaves().size() <= MOST_CELLS ? finer : tree;
        }
        return tree;
    }

    private List<Cell> tooCoarse(CellTree tree, NarrowFeature feature) {
        int cells = time == 1 ? CELLS_ON_A_LINE : CELLS_IN_SPACE;
        double[] lower = feature.lower().clone();
        double[] upper = feature.upper().clone();
        return tree.leaves().stream()
                .filter(cell -> feature.narrow().stream()
                        .anyMatch(axis -> axis < time && cells * tree.side(cell.level(), axis) > feature.width(axis)))
                .filter(cell -> {
                    for (int axis = 0; axis < time; axis++) {
                        lower[axis] = tree.coordinate(cell, axis, 0);
                        upper[axis] = tree.coordinate(cell, axis, 1);
                    }
                    return feature.meets(lower, upper, flanks(feature));
                })
                .toList();
    }

    private static double flanks(NarrowFeature feature) {
        return feature.shape() == NarrowFeature.Shape.SMOOTH ? FLANKS : 0;
    }

    /** {@return whether a time step is short enough for every pulse that it meets} */
    boolean allowsStep(double t, double step) {
        for (NarrowFeature pulse : pulses) {
            double margin = flanks(pulse) * pulse.width(time);
            if (STEPS_IN_A_PULSE * step > pulse.width(time)
                    && t < pulse.upper()[time] + margin
                    && t + step > pulse.lower()[time] - margin) {
                return false;
            }
        }
        return true;
    }

    /** {@return for each formula that has pulses, the time of the strongest} */
    DoubleStream pulseTimes() {
        return pulses.stream()
                .collect(Collectors.toMap(
                        pulse -> pulse.function().key(),
                        pulse -> pulse,
                        (one, other) -> other.share() > one.share() ? other : one,
                        LinkedHashMap::new))
                .values()
                .stream()
                .mapToDouble(pulse -> pulse.peak()[time]);
    }

    /** {@return how long the data keep the size that they have at a time: the width of a pulse there, or a default} */
    double durationAt(double t, double otherwise) {
        return pulses.stream()
                .filter(pulse -> Math.abs(t - pulse.peak()[time]) <= pulse.width(time))
                .mapToDouble(pulse -> pulse.width(time))
                .min()
                .orElse(otherwise);
    }

    /** {@return a reason not to call a solution on some grid converged, for each formula with a feature that it misses} */
    List<String> doubts(CellTree tree, double accuracy) {
        return features.doubts(
                accuracy,
                feature -> isResolved(feature, tree),
                "widen the feature and keep its integral, or solve a smaller problem around it");
    }

    /** Off a line, only the source and the initial data are integrated accurately across a jump. */
    private boolean isResolved(NarrowFeature feature, CellTree tree) {
        StatedFunction.Role role = feature.function().role();
        if (isPole(feature)) {
            return pole(feature).isPresent();
        }
        boolean inTime = !feature.isNarrowIn(time)
                || (pulses.contains(feature) && feature.width(time) > SHORTEST_PULSE * feature.upper()[time]);
        boolean isIntegrated = time == 1
                || feature.shape() == NarrowFeature.Shape.SMOOTH
                || role == StatedFunction.Role.SOURCE
                || role == StatedFunction.Role.INITIAL;
        return role != StatedFunction.Role.EXTERIOR
                && inTime
                && (!isNarrowInSpace(feature)
                        || (isIntegrated && tooCoarse(tree, feature).isEmpty()));
    }
}
