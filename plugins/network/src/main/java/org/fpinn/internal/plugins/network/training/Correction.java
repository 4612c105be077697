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
 * Solves the linearized equation for a network's error, with its residual as the source.
 *
 * <p>The error is sought among the small changes of the network, widened by some fresh units that bend faster than its
 * own. That is one damped least-squares problem, whose damping is chosen on points that it has not seen. The residual that
 * is left on those points belongs to functions that the fit cannot tell from 0. Random such functions, scaled to that
 * residual, stand for the rest of the error.
 */
final class Correction {
    /** So many double the usual network's weights. They are up to 8 times steeper, as its residual's waves are. */
    private static final int FRESH_UNITS = 16;

    private static final double SHARPEST = 8;

    /** The dampings that are tried. Below the last, rounding takes over. */
    private static final double MOST_DAMPING = 10;

    private static final double DAMPING_RATIO = 30;
    private static final double LEAST_DAMPING = 1e-13;

    /** A correction is kept if it lowers the residual by this much, which chance does not. */
    private static final double CLEAR_GAIN = 1.5;

    /** Below this residual, what linearizing a reaction leaves out is less than what a correction leaves. */
    private static final double NEARLY_LINEAR = 1e-3;

    /** The branches of the random streams. A corrected solution is judged on other points than it was fitted to. */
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
     * {@return the {@link ErrorModes} of one network} If it has been corrected, the first is the difference from an
     * independent correction.
     *
     * @param steps how long it was trained, which sets the effort
     * @param pasts for each mode, what the errors of earlier windows give to this one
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
     * The change that does best on the points held out.
     *
     * @param left the size of the residual that it leaves there
     * @param sharpest the inverse with the least damping, which leaves only what the points cannot resolve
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
