package org.fpinn.internal.plugins.network.training;

import java.util.Map;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.Tensor;

/**
 * A summary of a run's loss history.
 *
 * @param recent the running geometric mean of the losses, which an occasional large loss does not distort
 * @param best the lowest value that the running mean has had
 */
public record Losses(int steps, double first, double recent, double best) {
    /**
     * A loss counts as at least this fraction of the running mean. A batch that misses a narrow source has a loss of 0,
     * which must not end the run.
     */
    private static final double STEEPEST_FALL = 0.1;

    static final Losses NONE = new Losses(0, 0, 0, 0);

    /**
     * The number of steps that the running mean spans: enough to smooth out one batch, and few compared with any run.
     */
    static final int WINDOW = 10;

    public static Losses read(Map<String, Tensor> tensors, String name) {
        NamedEntries stored = NamedEntries.in(tensors, name).orPacked("steps", "first", "recent", "best");
        return new Losses(
                stored.count("steps"), stored.number("first"), stored.number("recent"), stored.number("best"));
    }

    public void putIn(Map<String, Tensor> tensors, String name) {
        NamedEntries.in(tensors, name)
                .put("steps", steps)
                .put("first", first)
                .put("recent", recent)
                .put("best", best);
    }

    /** {@return the recent relative residual, noise included} */
    public double residual() {
        return Math.sqrt(recent);
    }

    Losses after(double loss) {
        if (steps == 0) {
            return new Losses(1, loss, loss, loss);
        }

        double floored = Math.max(loss, STEEPEST_FALL * recent);
        double mean = recent == 0 ? loss : recent * Math.pow(floored / recent, 1.0 / WINDOW);
        return new Losses(steps + 1, first, mean, best == 0 ? mean : Math.min(best, mean));
    }
}
