package org.fpinn.internal.plugins.network.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.cpu.CpuBackend;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.trial.Assembler;
import org.fpinn.internal.plugins.network.trial.LeftSides;
import org.fpinn.internal.plugins.network.trial.NetworkEvaluator;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Cholesky;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.sampling.SamplingFocus;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Linearization;

/**
 * The equation for a change of a network's weights that cancels its residual under the fine scheme, to first order, at
 * many points. Some of them are held out of the fit, to judge it.
 */
final class ErrorEquation implements AutoCloseable {
    /** The fine scheme's rows take up to a megabyte each, so few are held at once. */
    private static final int BATCH = 32;

    /** Points are grouped in so many shells around the axes of a symmetry, each with enough points for a mean. */
    private static final int SHELLS = 5;

    /** A mean square that noise hides lies between 0 and its deviation. This share of that is never far too low. */
    private static final double UNSEEN = 0.1;

    /** Fine rows are worth having if they leave this share of the points. */
    private static final double WORTH_FINE = 0.7;

    private final LeftSides fine;
    private final Assembler assembler;
    private final double[] source;
    private final Workers workers;
    private final List<Backend> backends = new ArrayList<>();
    private final List<SamplePoint> seen;
    private final List<SamplePoint> unseen;
    private final Linearization fit;
    private final Linearization first;
    private final Linearization second;
    private final double[] seenWeights;
    private final double[] unseenWeights;
    private final double[] gram;
    private final double meanDiagonal;

    /**
     * Linearizes a widened network, on as many points as its training makes affordable. Where the fine scheme is dear, the fit takes
     * only its source from it, since a correction is small and needs few digits.
     */
    ErrorEquation(
            NetworkModel wide, NetworkModel trained, Settings settings, int steps, double reach, Streams streams) {
        workers = new Workers(settings.threads());
        TrialFunction trial = wide.trial();
        try {
            assembler = new Assembler(trial, wide.shape(), workers, Assembler.Weighting.FULL);
            LeftSides usual = trial.leftSides(settings.auditScheme(), false);
            fine = trial.leftSides(settings.auditScheme(), true).finerInTime();
            LeftSides own = trial.leftSides(settings.scheme(), false);
            var budget = new ErrorBudget(
                    StepCost.probe(trial, trained.shape(), own, settings, 1, workers),
                    steps,
                    Objects.requireNonNull(settings.training().points()),
                    StepCost.probe(trial, trained.shape(), fine, settings, 1, workers));
            int usualCount = budget.points(StepCost.probe(trial, wide.shape(), usual, settings, 1, workers));
            int fineCount = budget.points(budget.fine().on(wide.shape()));
            boolean allFine = fineCount > ErrorBudget.LEAST_POINTS && fineCount > WORTH_FINE * usualCount;
            int count = allFine ? fineCount : usualCount;
            SamplingFocus focus =
                    SamplingFocus.of(trial.likeness(), trial.scales().wavenumber(), trial.clock(), streams.branch(0));
            List<SamplePoint> points = new Sampler(
                            trial.embedding(), Sampling.MIXED, trial.clock(), focus.reaching(reach), 0)
                    .draw(count + ErrorBudget.heldOut(count), streams.branch(1), workers);
            seen = points.subList(0, count);
            unseen = points.subList(count, points.size());
            source = fineResiduals(trained, streams.branch(5));
            fit = linearize(wide, allFine ? fine : usual, seen, streams.branch(2));
            first = linearize(wide, fine, unseen, streams.branch(3));
            second = linearize(wide, fine, unseen, streams.branch(4));
            ToDoubleFunction<SamplePoint> weight = trial.embedding().axes() == null ? _ -> 1 : shellWeights();
            seenWeights = seen.stream().mapToDouble(weight).toArray();
            unseenWeights = unseen.stream().mapToDouble(weight).toArray();
            int size = seen.size();
            gram = fit.jacobian().gram();
            Arrays.setAll(gram, k -> gram[k] * seenWeights[k / size] * seenWeights[k % size]);
            meanDiagonal = IntStream.range(0, size)
                            .mapToDouble(i -> gram[i * size + i])
                            .sum()
                    / size;
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    private Linearization linearize(NetworkModel model, LeftSides leftSide, List<SamplePoint> points, Streams streams) {
        backends.add(new CpuBackend(model.shape(), model.activation(), workers.count()));
        var linearizer = new Linearizer(model.shape(), backends.getLast(), workers, 1);
        linearizer.build(
                new Linearizer.Discretization(model.trial(), leftSide, assembler),
                points,
                streams,
                model.parameters(),
                false,
                0);
        return linearizer.at(model.parameters());
    }

    private double[] fineResiduals(NetworkModel model, Streams streams) {
        try (NetworkEvaluator evaluator = model.evaluator()) {
            return IntStream.iterate(0, start -> start < seen.size(), start -> start + BATCH)
                    .mapToObj(start -> evaluator.weightedResiduals(
                            fine, seen.subList(start, Math.min(start + BATCH, seen.size())), streams.branch(start)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }

    /**
     * Far along the axes, residuals can be thousands of times those that most of the domain has, and what cannot be fitted
     * of them would spill over it. So each shell is weighted down to the residual of the innermost.
     */
    private ToDoubleFunction<SamplePoint> shellWeights() {
        double[] lengths =
                seen.stream().mapToDouble(point -> Vectors.norm(point.axial())).toArray();
        double[] sorted = Arrays.stream(lengths).sorted().toArray();
        DoubleToIntFunction shell = length -> (int) IntStream.range(1, SHELLS)
                .filter(k -> length > sorted[k * sorted.length / SHELLS])
                .count();
        double[] sizes = new double[SHELLS];
        for (int i = 0; i < lengths.length; i++) {
            sizes[shell.applyAsInt(lengths[i])] += Math.abs(source[i]);
        }
        return point -> {
            double own = sizes[shell.applyAsInt(Vectors.norm(point.axial()))];
            return own > sizes[0] && sizes[0] > 0 ? sizes[0] / own : 1;
        };
    }

    boolean hasReaction() {
        return fine.needsValues();
    }

    /** The size of a residual that is known through noise: what it likely is, and what it is at most. */
    record Size(double likely, double most) {}

    /** Gives the least change of the weights that cancels some residuals at the points of the fit. */
    interface Inverse extends UnaryOperator<double[]> {}

    /** {@return the inverse for a damping, over the Gram matrix's mean diagonal, unless rounding outweighs that} */
    Optional<Inverse> inverse(double damping) {
        return Cholesky.of(gram, seen.size(), damping * meanDiagonal, workers).map(factor -> residuals -> {
            double[] change = fit.jacobian()
                    .transposeTimes(Vectors.times(seenWeights, factor.solve(Vectors.times(seenWeights, residuals))));
            Vectors.scale(-1, change);
            return change;
        });
    }

    /** {@return the residuals at the points of the fit} */
    double[] residuals() {
        return source.clone();
    }

    /** {@return what a change of the weights adds to those} */
    double[] effect(double[] change) {
        return fit.jacobian().times(change);
    }

    /** {@return what a change of the earlier windows adds to them} */
    double[] effect(Past change) {
        return assembler.share(change, seen);
    }

    /** {@return for a change of the weights, the size of the residual that it leaves on the points held out} */
    Function<double[], Size> left(Past earlier) {
        double[] inherited = assembler.share(earlier, unseen);
        return change -> {
            double[] one = first.jacobian().times(change);
            double[] other = second.jacobian().times(change);
            Arrays.setAll(one, i -> one[i] + first.residuals()[i] + inherited[i]);
            Arrays.setAll(other, i -> other[i] + second.residuals()[i] + inherited[i]);
            return size(one, other);
        };
    }

    /** {@return the size of a change's own effect on those points} */
    Size response(double[] change) {
        return size(first.jacobian().times(change), second.jacobian().times(change));
    }

    /**
     * {@return the mean absolute value of what two independent estimates share} A narrow peak of the residual acts by its
     * integral, so the root mean square would overrate it.
     */
    private Size size(double[] estimate, double[] another) {
        double[] one = Vectors.times(unseenWeights, estimate);
        double[] other = Vectors.times(unseenWeights, another);
        double[] gaps = Vectors.minus(one, other);
        double[] sums = one.clone();
        Vectors.addScaled(1, other, sums);
        double flatness = Arrays.stream(sums).map(Math::abs).sum() / Math.max(Vectors.norm(sums), Double.MIN_NORMAL);
        double product = Vectors.dot(one, other);
        double deviation = Vectors.norm(Vectors.times(gaps, gaps)) / 2;
        return new Size(
                flatness * Math.sqrt(Math.max(product - deviation, UNSEEN * deviation)) / one.length,
                flatness * Math.sqrt(Math.max(product, 0) + deviation) / one.length);
    }

    @Override
    public void close() {
        backends.forEach(Backend::close);
        workers.close();
    }
}
