package org.fpinn.numerics.narrow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.StatedFunction;
import org.jspecify.annotations.Nullable;

/**
 * Searches one formula by branch and bound. A box is split while interval arithmetic finds the formula rough on it, and
 * the box that could hide the most is split first. So the work grows with the logarithm of a feature's width.
 */
final class FeatureSearch {
    /** The search takes some tenths of a second at this many boxes, which is enough for a few thousand pulses. */
    private static final int MOST_BOXES = 60_000;

    private static final int MOST_FEATURES = 4000;

    /** A box is not split below this fraction of a range, or this many units in the last place. */
    private static final double LEAST_SIDE = 0x1p-60;

    private static final double LEAST_UNITS = 64;

    /** A box that could hide less than this fraction of the formula's integral is dropped. */
    private static final double NEGLIGIBLE = 1e-10;

    /** The search is unsettled if the boxes that are left could hide this fraction of the integral. */
    private static final double UNSETTLED = 1e-2;

    /** Bounds may exceed the samples by this multiple of the samples' own range, because interval arithmetic overestimates. */
    private static final double SLACK = 1;

    private static final int BACKGROUND_POINTS = 256;

    /** The samples of a box are its middle and its corners, which are moved inwards by this fraction. */
    private static final double INSET = 1e-3;

    private final SearchSpace space;
    private final FeatureGauge gauge;
    private final List<NarrowFeature> features = new ArrayList<>();
    private final PriorityQueue<Box> open = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.priority));

    /** The mean magnitude of the formula away from its features, and the integral of the features found so far. */
    private double background;

    private double inFeatures;

    /**
     * A box that is still to be split.
     *
     * @param hidden the integral that the bounds allow beyond what the samples show
     */
    private record Box(double[] lower, double[] upper, int widest, double priority, double hidden) {}

    /**
     * What a search found.
     *
     * @param unsettled a point near which the search could not rule out further features, if there is one
     */
    record Findings(List<NarrowFeature> features, double @Nullable [] unsettled) {}

    private FeatureSearch(SearchSpace space) {
        this.space = space;
        gauge = new FeatureGauge(space);
    }

    static Findings of(SearchSpace space) {
        return space.formula().over(space.lower(), space.upper()).rough().isEmpty()
                ? new Findings(List.of(), null)
                : new FeatureSearch(space).run();
    }

    private Findings run() {
        measureBackground();
        visit(space.lower(), space.upper());
        for (int boxes = 1; boxes < MOST_BOXES && features.size() < MOST_FEATURES && !open.isEmpty(); boxes += 2) {
            Box box = open.remove();
            double[] endOfFirst = box.upper.clone();
            double[] startOfSecond = box.lower.clone();
            endOfFirst[box.widest] = (box.lower[box.widest] + box.upper[box.widest]) / 2;
            startOfSecond[box.widest] = endOfFirst[box.widest];
            visit(box.lower, endOfFirst);
            visit(startOfSecond, box.upper);
        }
        boolean isSettled = open.stream().mapToDouble(Box::hidden).sum() <= UNSETTLED * integral();
        return new Findings(
                features.stream()
                        .map(feature -> feature.withShare(share(feature)))
                        .toList(),
                isSettled ? null : Collections.max(open, Comparator.comparingDouble(Box::hidden)).lower);
    }

    private void measureBackground() {
        var random = new SplittableRandom(0);
        background = IntStream.range(0, BACKGROUND_POINTS)
                .mapToDouble(_ -> {
                    double[] point = space.lower().clone();
                    Arrays.stream(space.free()).forEach(v -> point[v] += random.nextDouble() * space.range(v));
                    return Math.abs(space.value(point));
                })
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private double integral() {
        return background + inFeatures;
    }

    private double integral(NarrowFeature feature) {
        return Math.abs(feature.height()) * space.volume(feature.lower(), feature.upper());
    }

    /** A dip in a coefficient, or in a rate that depends on u, acts through the reciprocal of the formula. */
    private double share(NarrowFeature feature) {
        double peak = space.value(feature.peak());
        double ratio = actsByReciprocal(feature.narrow().getLast()) ? Math.abs(feature.height() / peak) : 0;
        return Math.min(
                1, Math.max(integral(feature) / integral(), ratio * space.volume(feature.lower(), feature.upper())));
    }

    private boolean actsByReciprocal(int lastVariable) {
        return space.function().role() == StatedFunction.Role.COEFFICIENT
                || lastVariable > space.domain().dimension();
    }

    private void visit(double[] lower, double[] upper) {
        Enclosable.Enclosure bounds = space.formula().over(lower, upper);
        int[] rough = bounds.rough().stream().toArray();
        double volume = space.volume(lower, upper);
        double spread = bounds.upper() - bounds.lower();
        boolean mayDip = rough.length > 0
                && actsByReciprocal(rough[rough.length - 1])
                && spread > Math.min(Math.abs(bounds.lower()), Math.abs(bounds.upper()));
        if (!(spread > 0) || (spread * volume < NEGLIGIBLE * integral() && !mayDip) || rough.length == 0) {
            return;
        }
        int widest = Arrays.stream(rough)
                .reduce((best, v) -> side(lower, upper, v) > side(lower, upper, best) ? v : best)
                .orElseThrow();
        double side = side(lower, upper, widest);
        boolean isBounded = Double.isFinite(spread);
        boolean isSmall = side < FeatureGauge.SURROUNDINGS;
        List<double[]> points = samples(lower, upper, rough);
        double[] values = points.stream().mapToDouble(space::value).toArray();
        DoubleSummaryStatistics seen =
                Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
        if (isSmall
                && (seen.getCount() == 0
                        || (!isBounded && (seen.getCount() < values.length || isAtEdge(lower, upper, rough))))) {
            // The box lies where the formula is not read, or holds a pole at the boundary or at time 0.
            return;
        }
        for (int k = 0; k < values.length; k++) {
            if (seen.getMax() > seen.getMin() && (values[k] == seen.getMax() || values[k] == seen.getMin())) {
                consider(points.get(k), values[k], rough, side, isBounded);
            }
        }
        double seenRange = seen.getCount() == 0 ? 0 : seen.getMax() - seen.getMin();
        double excess = Math.max(0, spread - (1 + SLACK) * seenRange);
        // Along one variable each switch can be followed to rounding. Along several, a jump is a curve or a surface.
        boolean isExplained = excess == 0 && isSmall && (rough.length > 1 || isWithinAFeature(lower, upper, widest));
        double least = Math.max(
                LEAST_SIDE * space.range(widest),
                LEAST_UNITS * Math.ulp(Math.abs(lower[widest]) + Math.abs(upper[widest])));
        if (!isExplained && upper[widest] - lower[widest] > least) {
            double size = isBounded ? spread : Math.max(seenRange, integral()) + Double.MIN_NORMAL;
            open.add(new Box(lower, upper, widest, size * volume, isBounded ? excess * volume : 0));
        }
    }

    private double side(double[] lower, double[] upper, int variable) {
        return (upper[variable] - lower[variable]) / space.range(variable);
    }

    private boolean isAtEdge(double[] lower, double[] upper, int[] rough) {
        return Arrays.stream(rough).anyMatch(v -> lower[v] == space.lower()[v] || upper[v] == space.upper()[v]);
    }

    private boolean isWithinAFeature(double[] lower, double[] upper, int variable) {
        return features.stream()
                .anyMatch(feature -> feature.isNarrowIn(variable)
                        && upper[variable] - lower[variable] < feature.width(variable)
                        && feature.meets(lower, upper, 0));
    }

    /** The other variables take a value off the middle, where a symmetric formula often vanishes. */
    private List<double[]> samples(double[] lower, double[] upper, int[] rough) {
        double[] middle = lower.clone();
        Arrays.stream(space.free()).forEach(v -> middle[v] += (Math.sqrt(2) - 1) * (upper[v] - lower[v]));
        List<double[]> points = new ArrayList<>(List.of(middle));
        for (int corner = 0; corner < 1 << rough.length; corner++) {
            double[] point = middle.clone();
            for (int k = 0; k < rough.length; k++) {
                int v = rough[k];
                point[v] = lower[v] + ((corner >> k & 1) == 0 ? INSET : 1 - INSET) * (upper[v] - lower[v]);
            }
            points.add(point);
        }
        return points;
    }

    /** Of two features that overlap, the taller is kept, because the other is its flank. */
    private void consider(double[] point, double value, int[] rough, double side, boolean isBounded) {
        for (NarrowFeature known : features) {
            if (known.meets(point, point, 0) && (value - space.value(known.peak())) / known.height() < 0.5) {
                return;
            }
        }
        NarrowFeature found =
                gauge.at(point, value, rough, INSET * side, isBounded).orElse(null);
        if (found == null) {
            return;
        }
        List<NarrowFeature> overlapping = features.stream()
                .filter(known -> known.height() * found.height() > 0
                        && (known.meets(point, point, 0) || found.meets(known.peak(), known.peak(), 0)))
                .toList();
        if (overlapping.stream().allMatch(known -> Math.abs(known.height()) < Math.abs(found.height()))) {
            features.removeAll(overlapping);
            features.add(found);
            inFeatures += integral(found)
                    - overlapping.stream().mapToDouble(this::integral).sum();
        }
    }
}
