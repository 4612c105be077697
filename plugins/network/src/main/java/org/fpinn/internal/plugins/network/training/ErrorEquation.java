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
 * The linearized equation for the change of a network's weights that cancels its residual under the fine scheme, at
 * many collocation points. Some of the points are held out of the fit as validation points.
 */
final class ErrorEquation implements AutoCloseable {
    /** The fine scheme's rows take up to a megabyte each, so few are held at once. */
    private static final int BATCH = 32;

    /**
     * Under a symmetry, the points are grouped into this many shells by the length of their component along the axes.
     * Each shell has enough points for a mean.
     */
    private static final int SHELLS = 5;

    /**
     * A mean square that is hidden by noise lies between 0 and the standard deviation of its estimate. This fraction of
     * the deviation is never far too low a guess.
     */
    private static final double UNSEEN = 0.1;

    /**
     * The fit's Jacobian uses the fine scheme only if it can then still afford this fraction of the points that the
     * usual scheme allows.
     */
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
     * Linearizes a widened network, at as many points as the {@link ErrorBudget} allows. If the fine scheme is
     * expensive, the fit uses it only for the right-hand side and not for the Jacobian, since a correction is small and
     * needs few digits.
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
     * Far along the axes, residuals can be thousands of times larger than in most of the domain, and the part that
     * cannot be fitted would pollute the fit everywhere. So each shell is weighted down until its residual is no larger
     * than the innermost shell's.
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

    /** The size of a residual that is measured with noise: a likely value and an upper estimate. */
    record Size(double likely, double most) {}

    /** Maps residuals at the points of the fit to the smallest change of the weights that cancels them. */
    interface Inverse extends UnaryOperator<double[]> {}

    /**
     * {@return the damped inverse, or nothing if rounding errors make the factorization fail} The damping is relative
     * to the mean of the Gram matrix's diagonal.
     */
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

    /** {@return the effect of a change of the weights on the residuals at the points of the fit} */
    double[] effect(double[] change) {
        return fit.jacobian().times(change);
    }

    /** {@return the effect of a change in the earlier time windows on the residuals at the points of the fit} */
    double[] effect(Past change) {
        return assembler.share(change, seen);
    }

    /**
     * {@return a function from a change of the weights to the size of the residual that remains at the validation
     * points}
     */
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

    /** {@return the size of the effect of a change of the weights on the residuals at the validation points} */
    Size response(double[] change) {
        return size(first.jacobian().times(change), second.jacobian().times(change));
    }

    /**
     * {@return the mean absolute value of a residual, from two independent estimates and without their noise} A narrow
     * peak of the residual affects the error through its integral, so the root mean square would overrate it.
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
