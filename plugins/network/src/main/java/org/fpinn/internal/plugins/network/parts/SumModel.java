package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.survey.PlainBall;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Summable;
import org.fpinn.spi.Tensor;

/**
 * The solution of a split problem. For each term of the data, the solutions of its representatives are evaluated along
 * the term's own axes. The model is the weighted sum of all those values.
 */
final class SumModel implements Model {
    /** A part is evaluated at this many points at a time. */
    private static final int BATCH = 1 << 14;

    /**
     * A residual needs a point with all d coordinates for each term. If that makes more than this many coordinates for
     * one point, no residuals are given.
     */
    private static final long MOST_FOR_RESIDUALS = 2_000;

    private final Problem problem;
    private final List<TermFamily> families;
    private final List<Model> parts;

    private final List<Model> small = new ArrayList<>();

    /** Makes a part's model from its tensors. */
    interface Loader {
        Model load(Problem part, Map<String, Tensor> tensors);
    }

    /** Makes the sum of the parts, which must be ordered by family and then by representative. */
    SumModel(Problem problem, List<TermFamily> families, List<Model> parts, Loader loader) {
        this.problem = problem;
        this.families = families;
        this.parts = parts;

        for (TermFamily family : families) {
            for (int r = 0; r < family.representatives().length; r++) {
                small.add(onSmallBall(family, r, parts.get(small.size()), loader));
            }
        }
    }

    /**
     * {@return a part's model on a ball with only the dimensions that its variables need} It gives the same values, at
     * a cost that does not grow with d.
     */
    private Model onSmallBall(TermFamily family, int representative, Model part, Loader loader) {
        var ball = new PlainBall(new double[family.axes() + 1], problem.domain().radius());
        return loader.load(family.part(problem, representative, ball), Embedding.cut(part.tensors(), ball.dimension()));
    }

    static List<TermFamily> families(Problem problem, Map<String, Tensor> tensors) {
        List<TermFamily> families = new ArrayList<>();
        for (Superposition.Alike alike : Superposition.terms(problem)
                .orElseThrow(() -> new IllegalArgumentException("the data are no sum of terms"))) {
            int count = alike.terms().size();
            int[] representatives = Arrays.stream(Tensor.read(tensors, "representatives." + families.size(), -1))
                    .mapToInt(index -> Math.clamp((long) index, 0, count - 1))
                    .toArray();
            double[] weights = Tensor.read(tensors, "weights." + families.size(), representatives.length * count);
            families.add(new TermFamily(
                    alike.datum(),
                    alike.terms(),
                    representatives,
                    IntStream.range(0, representatives.length)
                            .mapToObj(r -> Arrays.copyOfRange(weights, r * count, (r + 1) * count))
                            .toArray(double[][]::new)));
        }
        return families;
    }

    static Map<String, Tensor> tensors(List<TermFamily> families) {
        Map<String, Tensor> tensors = new HashMap<>();
        for (int f = 0; f < families.size(); f++) {
            TermFamily family = families.get(f);
            tensors.put(
                    "representatives." + f,
                    Tensor.vector(Arrays.stream(family.representatives())
                            .asDoubleStream()
                            .toArray()));
            tensors.put(
                    "weights." + f,
                    new Tensor(
                            new int[] {family.weights().length, family.terms().size()},
                            Arrays.stream(family.weights())
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray()));
        }
        return tensors;
    }

    static String prefix(int part) {
        return "parts." + part + ".";
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = tensors(families);
        IntStream.range(0, parts.size())
                .forEach(k -> Tensor.putUnder(tensors, prefix(k), parts.get(k).tensors()));
        return tensors;
    }

    @Override
    public Equations equations() {
        return Equations.of(problem);
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        double[] values = sum(places, times, false);
        for (int i = 0; i < places.length; i++) {
            if (!problem.domain().contains(Position.of(problem.domain(), places[i]))) {
                values[i] = Checked.value(problem.exterior(), "equation.exterior", places[i], times[i]);
            }
        }
        return values;
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        return residualsAStep() == 0 ? Vectors.filled(places.length, Double.NaN) : sum(places, times, true);
    }

    @Override
    public long costOfValue() {
        return families.stream()
                .mapToLong(family -> (long) family.terms().size() * family.representatives().length)
                .sum();
    }

    @Override
    public int residualsAStep() {
        return costOfValue() * problem.domain().dimension() > MOST_FOR_RESIDUALS
                ? 0
                : (int) Math.ceilDiv(parts.getFirst().residualsAStep(), costOfValue());
    }

    /** {@return the sum of the parts' values or residuals at points inside the domain, and NaN at other points} */
    private double[] sum(double[][] places, double[] times, boolean residuals) {
        Model.requireInRange(problem, places, times);
        double[] sums = new double[places.length];
        int first = 0;
        for (TermFamily family : families) {
            int count = family.representatives().length;
            var batch = new PartBatch(
                    family, (residuals ? parts : small).subList(first, first + count), residuals, times, sums);
            for (int i = 0; i < places.length; i++) {
                Position place = Position.of(problem.domain(), places[i]);
                if (problem.domain().contains(place)) {
                    batch.add(i, Vectors.minus(places[i], problem.domain().center()), place.squaredRadius());
                } else {
                    sums[i] = Double.NaN;
                }
            }
            batch.flush();
            first += count;
        }
        return sums;
    }

    /** Collects the points at which one family's parts must be evaluated, and evaluates them in batches. */
    private record PartBatch(
            TermFamily family,
            List<Model> models,
            boolean residuals,
            double[] times,
            double[] sums,
            List<Wanted> wanted) {
        /**
         * A place at which to evaluate the parts, the index of the requested point that it contributes to, and each
         * part's weight.
         */
        private record Wanted(int point, double[] place, double[] weights) {}

        PartBatch(TermFamily family, List<Model> models, boolean residuals, double[] times, double[] sums) {
            this(family, models, residuals, times, sums, new ArrayList<>());
        }

        void add(int point, double[] offset, double squaredRadius) {
            double[] center = models.getFirst().problem().domain().center();
            int axes = family.axes();
            double[] own = new double[axes];
            double[] last = null;
            for (int term = 0; term < family.terms().size(); term++) {
                List<Summable.Form> forms = family.terms().get(term).axes();
                for (int axis = 0; axis < axes; axis++) {
                    own[axis] = LocalTerm.value(forms.get(axis), offset);
                }
                // On a slice through the ball, nearly all terms map to the same place, so they share one evaluation.
                if (!Arrays.equals(own, last)) {
                    if (wanted.size() >= BATCH) {
                        flush();
                    }
                    last = own.clone();
                    double[] place = Arrays.copyOf(own, center.length);
                    place[axes] = Math.sqrt(Math.max(0, squaredRadius - Vectors.dot(own, own)));
                    Vectors.addScaled(1, center, place);
                    wanted.add(new Wanted(point, place, new double[models.size()]));
                }
                double[] weights = wanted.getLast().weights;
                for (int r = 0; r < weights.length; r++) {
                    weights[r] += family.weights()[r][term];
                }
            }
        }

        void flush() {
            double[][] places = wanted.stream().map(Wanted::place).toArray(double[][]::new);
            double[] when = wanted.stream().mapToDouble(one -> times[one.point]).toArray();
            for (int r = 0; r < models.size(); r++) {
                double[] values = residuals
                        ? models.get(r).residuals(places, when)
                        : models.get(r).evaluate(places, when);
                for (int k = 0; k < values.length; k++) {
                    sums[wanted.get(k).point] += wanted.get(k).weights[r] * values[k];
                }
            }
            wanted.clear();
        }
    }
}
