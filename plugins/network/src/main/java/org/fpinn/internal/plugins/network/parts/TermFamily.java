package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;

/**
 * The terms of one data function that have the same number of axes. Each term is a linear combination of a few of them,
 * the representatives, so only the representatives are solved for. Terms that differ by a factor need one
 * representative, and terms with different constants inside need several.
 *
 * @param weights for each representative, its coefficient in each term
 */
record TermFamily(Datum datum, List<LocalTerm> terms, int[] representatives, double[][] weights) {
    /** The representatives reproduce each term to this relative error, which is below the network's error. */
    private static final double TOLERANCE = 3e-6;

    /** The terms are compared at as many sample points as about a second allows, within the two bounds below. */
    private static final int EVALUATIONS = 1 << 23;

    private static final int LEAST_SAMPLES = 64;
    private static final int MOST_SAMPLES = 4096;

    /** The data functions of a problem. */
    enum Datum {
        SOURCE,
        INITIAL,
        EXTERIOR;

        Field of(Problem problem) {
            return switch (this) {
                case SOURCE -> problem.source();
                case INITIAL -> problem.initial();
                case EXTERIOR -> problem.exterior();
            };
        }
    }

    /**
     * {@return the family, or nothing if it needs more than {@code most} representatives or a term is too narrow to be
     * sampled}
     */
    static Optional<TermFamily> of(Problem problem, Datum datum, List<LocalTerm> terms, int most) {
        double[][] rests = samples(problem, datum, terms);
        double[] sizes = Arrays.stream(rests).mapToDouble(Vectors::norm).toArray();
        if (!Arrays.stream(sizes).allMatch(size -> size > 0 && Double.isFinite(size))) {
            return terms.size() == 1
                    ? Optional.of(new TermFamily(datum, terms, new int[1], new double[][] {{1}}))
                    : Optional.empty();
        }
        IntStream.range(0, rests.length).forEach(i -> Vectors.scale(1 / sizes[i], rests[i]));
        // Gram-Schmidt with pivoting: the next representative is the term that is worst approximated so far.
        List<Integer> chosen = new ArrayList<>();
        List<double[]> components = new ArrayList<>();
        while (chosen.size() <= most) {
            double[] lengths = Arrays.stream(rests).mapToDouble(Vectors::norm).toArray();
            int worst = IntStream.range(0, rests.length)
                    .reduce((a, b) -> lengths[b] > lengths[a] * (1 + TOLERANCE) ? b : a)
                    .orElseThrow();
            if (lengths[worst] < TOLERANCE) {
                return Optional.of(new TermFamily(
                        datum, terms, chosen.stream().mapToInt(i -> i).toArray(), weights(chosen, components, sizes)));
            }
            double[] axis = Arrays.stream(rests[worst])
                    .map(value -> value / lengths[worst])
                    .toArray();
            double[] along = Arrays.stream(rests)
                    .mapToDouble(rest -> Vectors.dot(rest, axis))
                    .toArray();
            IntStream.range(0, rests.length).forEach(i -> Vectors.addScaled(-along[i], axis, rests[i]));
            chosen.add(worst);
            components.add(along);
        }
        return Optional.empty();
    }

    /**
     * Converts coefficients in the orthonormal basis into coefficients of the representatives, by back substitution.
     */
    private static double[][] weights(List<Integer> chosen, List<double[]> components, double[] sizes) {
        double[][] weights = new double[chosen.size()][];
        for (int r = weights.length - 1; r >= 0; r--) {
            weights[r] = components.get(r).clone();
            for (int later = r + 1; later < weights.length; later++) {
                Vectors.addScaled(-components.get(r)[chosen.get(later)], weights[later], weights[r]);
            }
            Vectors.scale(1 / components.get(r)[chosen.get(r)], weights[r]);
        }
        for (int r = 0; r < weights.length; r++) {
            for (int i = 0; i < sizes.length; i++) {
                weights[r][i] *= sizes[i] / sizes[chosen.get(r)];
            }
        }
        return weights;
    }

    /**
     * {@return each term's values at common sample points} Half of the points lie near the origin of the axes, as
     * random points of the ball do, and the other half lie anywhere along the axes.
     */
    private static double[][] samples(Problem problem, Datum datum, List<LocalTerm> terms) {
        TimeDerivative time = problem.equation().time();
        RandomGenerator random = new SplittableRandom(0);
        int axes = terms.getFirst().axes().size();
        double[][] samples =
                new double[terms.size()][Math.clamp(EVALUATIONS / terms.size(), LEAST_SAMPLES, MOST_SAMPLES)];
        double[][] offsets = new double[samples[0].length][axes + 2];
        double[] radii = new double[offsets.length];
        double[] times = new double[offsets.length];
        for (int k = 0; k < offsets.length; k++) {
            radii[k] = problem.domain().radius()
                    * (datum == Datum.EXTERIOR ? 1 + random.nextExponential() : Math.sqrt(random.nextDouble()));
            times[k] = time == null || datum == Datum.INITIAL ? 0 : time.until() * (1 - random.nextDouble());
            Vectors.drawUnit(random, List.of(), offsets[k]);
            Vectors.scale(
                    radii[k]
                            * (k % 2 == 0
                                    ? 1
                                    : Math.sqrt((axes + 2.0) / problem.domain().dimension())),
                    offsets[k]);
        }
        for (int i = 0; i < samples.length; i++) {
            LocalTerm term = terms.get(i);
            Arrays.setAll(samples[i], k -> term.at(offsets[k], radii[k] * radii[k], times[k]));
        }
        return samples;
    }

    int axes() {
        return terms.getFirst().axes().size();
    }

    /** {@return the problem of one representative alone, on the problem's own ball or on one of fewer dimensions} */
    Problem part(Problem whole, int representative, Domain ball) {
        Field field = terms.get(representatives[representative]).along(ball);
        return new Problem(
                new Equation(ball, whole.equation().time(), whole.equation().terms()),
                datum == Datum.SOURCE ? field : Field.ZERO,
                datum == Datum.INITIAL ? field : Field.ZERO,
                datum == Datum.EXTERIOR ? field : Field.ZERO);
    }
}
