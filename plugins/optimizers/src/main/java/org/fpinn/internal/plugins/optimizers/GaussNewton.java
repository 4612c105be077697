package org.fpinn.internal.plugins.optimizers;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.Optimizer;

/**
 * Takes the step {@code -rate * J^T (J J^T + damping)^-1 r}, an N x N solve for N points whatever the network's size.
 *
 * <p>The residuals are then evaluated at the new parameters, and their departure from the linear prediction is removed
 * with the same factorization: the geodesic correction of Transtrum and Sethna. It allows far less damping.
 *
 * <p>The damping falls as long as two measures permit. One is the departure that the correction leaves. The other is how
 * much more the last step changed the present, fresh residuals than those it was fitted to. Where even undamped steps are
 * nearly linear, the batch is too small for the problem, and momentum builds up to carry what earlier batches showed
 * (SPRING, of Goldshlager, Abrahamsen and Lin).
 */
final class GaussNewton implements Optimizer {
    /** A step that leaves more than its own gain raises the damping, and one that leaves four times that is refused. */
    private static final double MOST_REMAINDER = 1;

    private static final double REFUSED_REMAINDER = 4;

    /** The rate holds for this share of the run. It then falls by this power, so that the last steps average the noise. */
    private static final double HELD_SHARE = 0.4;

    private static final double DECAY = 1.5;

    /** Even a residual that is all noise is followed a little, or it could not be averaged. */
    private static final double LEAST_GAIN = 0.3;

    /** The damping moves slowly, since one batch says little, and fast after a refusal. */
    private static final double FIRST_DAMPING = 1e-4;

    private static final double ADAPTATION = 1.4;
    private static final double RETREAT = 5;
    private static final double MOST_DAMPING = 1e6;
    private static final int MOST_ATTEMPTS = 40;

    /** A step counts as linear below this bend, and as undamped below this damping. */
    private static final double LINEAR_BEND = 0.2;

    private static final double UNDAMPED = 1e-9;

    /** Momentum builds over about ten such steps, and is lost in about three others. */
    private static final double MOMENTUM_RISE = 0.1;

    private static final double MOMENTUM_KEPT = 0.7;

    /** A step may change fresh residuals by the first factor, and by the second more once they are clean and small. */
    private static final double LEAST_SPILL = 2;

    private static final double CLEAN_SPILL = 10;
    private static final double SMALL_RESIDUAL = 3e-3;

    private static final int SCALARS = 3;

    private final GaussNewtonType.Options options;
    private double[] previous;
    private double damping = FIRST_DAMPING;
    private double momentum;

    /** The length of the change that the previous direction made on its own batch. */
    private double fitted;

    GaussNewton(GaussNewtonType.Options options, int parameterCount) {
        this.options = options;
        previous = new double[parameterCount];
    }

    @Override
    public void step(Linearization batch, double progress, double[] parameters) {
        double size = norm(batch.residuals());
        if (size == 0) {
            return;
        }
        Jacobian jacobian = batch.jacobian();
        double signal = signal(batch, size);
        double rate = rate(signal, progress);
        double[] carried = jacobian.times(previous);
        boolean overfitted = fitted > 0 && norm(carried) > mostSpill(signal, size / Math.sqrt(carried.length)) * fitted;
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Optional<Linearization.Factorization> factor = batch.factorize(damping);
            if (factor.isPresent()) {
                double[] right = plus(batch.residuals(), -momentum, carried);
                double[] direction = plus(jacobian.transposeTimes(factor.get().solve(right)), momentum, previous);
                Move move = corrected(batch, factor.get(), parameters, direction, rate);
                double remainder = move.remainder / (rate * size);
                if (remainder < REFUSED_REMAINDER) {
                    System.arraycopy(move.end, 0, parameters, 0, parameters.length);
                    previous = direction;
                    fitted = move.change;
                    adapt(overfitted || remainder > MOST_REMAINDER, move.bend < LINEAR_BEND * rate * size);
                    return;
                }
            }
            if (damping >= MOST_DAMPING) {
                return;
            }
            damping *= RETREAT;
            momentum = 0;
        }
    }

    /** Where a step ends, with the lengths of its linear change per unit of rate, of its bend, and of what is left of that. */
    private record Move(double[] end, double change, double bend, double remainder) {}

    /** The remainder is what the correction cannot reach, and its cross term with the step, which is of third order. */
    private static Move corrected(
            Linearization batch, Linearization.Factorization factor, double[] start, double[] direction, double rate) {
        Jacobian jacobian = batch.jacobian();
        double[] moved = plus(start, -rate, direction);
        double[] change = jacobian.times(direction);
        double[] bend = plus(plus(batch.ownResidualsAt(moved), -1, batch.ownResiduals()), rate, change);
        double[] correction = jacobian.transposeTimes(factor.solve(bend));
        double unreached = norm(plus(bend, -1, jacobian.times(correction)));
        double third = 2 * norm(bend) * norm(correction) / (rate * norm(direction) + Double.MIN_NORMAL);
        return new Move(plus(moved, -1, correction), norm(change), norm(bend), unreached + third);
    }

    /** Two estimates agree on the share of the residual that is not noise. Noise is averaged, not fitted. */
    private static double signal(Linearization batch, double size) {
        return Math.clamp(dot(batch.residuals(), batch.ownResiduals()) / (size * size), 0, 1);
    }

    private double rate(double signal, double progress) {
        return options.rate()
                * Math.max(signal, LEAST_GAIN)
                * Math.pow(Math.min(1, (1 - progress) / (1 - HELD_SHARE)), DECAY);
    }

    /** A large residual holds what the network cannot form, which acts as noise does. Residuals start at about 1. */
    private static double mostSpill(double signal, double residual) {
        return LEAST_SPILL + CLEAN_SPILL * Math.pow(signal, 4) / (1 + residual / SMALL_RESIDUAL);
    }

    private void adapt(boolean tooBold, boolean linear) {
        damping = Math.max(tooBold ? damping * ADAPTATION : damping / ADAPTATION, options.leastDamping());
        boolean undamped = damping < Math.max(UNDAMPED, 10 * options.leastDamping());
        momentum = linear && undamped
                ? Math.min(options.momentum(), MOMENTUM_RISE + (1 - MOMENTUM_RISE) * momentum)
                : MOMENTUM_KEPT * momentum;
    }

    @Override
    public double[] state() {
        return DoubleStream.concat(DoubleStream.of(damping, momentum, fitted), Arrays.stream(previous))
                .toArray();
    }

    @Override
    public void restore(double[] state) {
        if (state.length != SCALARS + previous.length || !(state[0] > 0)) {
            throw new IllegalArgumentException(
                    "this is not a state of gauss-newton for " + previous.length + " parameters");
        }
        damping = state[0];
        momentum = state[1];
        fitted = state[2];
        previous = Arrays.copyOfRange(state, SCALARS, state.length);
    }

    private static double[] plus(double[] x, double scale, double[] y) {
        double[] sum = new double[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = x[i] + scale * y[i];
        }
        return sum;
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }
}
