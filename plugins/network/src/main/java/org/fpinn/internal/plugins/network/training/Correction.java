package org.fpinn.internal.plugins.network.training;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Streams;
import org.fpinn.spi.NotFiniteException;

/**
 * Solves the linearized equation for a network's error, with the network's residual as the source.
 *
 * <p>The network is widened by some new units that are steeper than the trained ones, and the error is sought among its
 * first-order changes. That is one damped least-squares problem, whose damping is chosen on validation points. The
 * residual that remains at the validation points comes from functions that the fit cannot tell from 0. Random functions
 * of that kind, scaled to the remaining residual, represent the rest of the error.
 */
final class Correction {
    /**
     * This many new units double the weights of the default network. They are up to 8 times steeper than usual, because
     * the residual oscillates that much faster.
     */
    private static final int FRESH_UNITS = 16;

    private static final double SHARPEST = 8;

    /** The geometric sequence of dampings that is tried. Below the least damping, rounding errors dominate. */
    private static final double MOST_DAMPING = 10;

    private static final double DAMPING_RATIO = 30;
    private static final double LEAST_DAMPING = 1e-13;

    /**
     * A correction is kept only if it lowers the validation residual by this factor, which does not happen by chance.
     */
    private static final double CLEAR_GAIN = 1.5;

    /**
     * Below this residual, the error from linearizing a reaction is smaller than the error that remains after a
     * correction.
     */
    private static final double NEARLY_LINEAR = 1e-3;

    /**
     * Separate branches of the random streams, so that a corrected solution's error is not estimated at the points that
     * the correction was fitted to.
     */
    private static final int ESTIMATING = -5;

    private static final int CORRECTING = -6;

    private Correction() {}

    /** {@return a network with its correction added, if that clearly helps} */
    static NetworkModel applied(NetworkModel model, Settings settings, int steps, double reach) {
        NetworkModel wide = widened(model, settings);
        try (ErrorEquation equation = equation(wide, model, settings, steps, reach, CORRECTING)) {
            Fit fit = Fit.of(equation, Past.NONE);
            double before = equation.left(Past.NONE)
                    .apply(new double[fit.change.length])
                    .most();
            return fit.left.most() < before / CLEAR_GAIN && (before < NEARLY_LINEAR || !equation.hasReaction())
                    ? wide.correctedAlong(fit.change, model.shape().width())
                    : model;
        }
    }

    /**
     * {@return the {@link ErrorModes} of one network} For a corrected network, the first mode is the difference between
     * an independent correction and the applied one.
     *
     * @param steps the number of training steps, which sets how much work the estimate may take
     * @param pasts for each mode, the contribution of the errors in earlier time windows
     */
    static List<NetworkModel> modes(NetworkModel model, Settings settings, int steps, double reach, List<Past> pasts) {
        NetworkModel wide = model.correction().isPresent() ? model : widened(model, settings);
        try (ErrorEquation equation = equation(wide, model.trained(), settings, steps, reach, ESTIMATING)) {
            Fit fit = Fit.of(equation, pasts.getFirst());
            RandomGenerator random = Streams.of(settings.seed(), Streams.Purpose.AUDIT)
                    .branch(-7)
                    .random();
            List<double[]> samples = new ArrayList<>();
            for (int k = 1; k < ErrorModes.COUNT; k++) {
                double[] sample = DoubleStream.generate(random::nextGaussian)
                        .limit(fit.change.length)
                        .toArray();
                Vectors.addScaled(1, fit.sharpest.apply(equation.effect(sample)), sample);
                samples.add(sample);
            }
            double response = samples.stream()
                    .mapToDouble(sample -> equation.response(sample).most())
                    .reduce(Double.MIN_NORMAL, Math::hypot);
            List<NetworkModel> modes = new ArrayList<>();
            modes.add(wide.changeAlong(model.correction()
                    .map(applied -> Vectors.minus(fit.change, applied))
                    .orElse(fit.change)));
            for (double[] sample : samples) {
                Vectors.scale(fit.left.likely() / response, sample);
                Vectors.addScaled(1, fit.inverse.apply(equation.effect(pasts.get(modes.size()))), sample);
                modes.add(wide.changeAlong(sample));
            }
            return modes;
        }
    }

    private static NetworkModel widened(NetworkModel model, Settings settings) {
        return model.widened(
                model.shape().width() + FRESH_UNITS,
                SHARPEST,
                Streams.of(settings.seed(), Streams.Purpose.WEIGHTS).branch(-1).random());
    }

    private static ErrorEquation equation(
            NetworkModel wide, NetworkModel trained, Settings settings, int steps, double reach, int branch) {
        return new ErrorEquation(
                wide,
                trained,
                settings,
                steps,
                reach,
                Streams.of(settings.seed(), Streams.Purpose.AUDIT).branch(branch));
    }

    /**
     * The change of the weights, among those for all dampings, that has the smallest residual at the validation points.
     *
     * @param left the size of the residual that remains at the validation points
     * @param sharpest the inverse with the least damping, which leaves only what the fit's points cannot resolve
     */
    private record Fit(
            double[] change, ErrorEquation.Size left, ErrorEquation.Inverse inverse, ErrorEquation.Inverse sharpest) {
        static Fit of(ErrorEquation equation, Past past) {
            double[] source = equation.residuals();
            Vectors.addScaled(1, equation.effect(past), source);
            Function<double[], ErrorEquation.Size> judge = equation.left(past);
            Fit best = null;
            for (double damping = MOST_DAMPING; damping > LEAST_DAMPING; damping /= DAMPING_RATIO) {
                ErrorEquation.Inverse inverse = equation.inverse(damping).orElse(null);
                if (inverse == null) {
                    break;
                }
                double[] change = inverse.apply(source);
                ErrorEquation.Size left = judge.apply(change);
                best = best == null || left.most() < best.left.most()
                        ? new Fit(change, left, inverse, inverse)
                        : new Fit(best.change, best.left, best.inverse, inverse);
            }
            if (best == null) {
                throw new NotFiniteException("the equation does not respond to a change of the network");
            }
            return best;
        }
    }
}
