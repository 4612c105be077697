package org.example;

import org.fpinn.spi.Activation;
import org.fpinn.spi.Option;
import org.fpinn.spi.network.ActivationType;

/** The activation {@code z s(beta z)}, where s is the logistic function. With beta = 1 it is also called SiLU. */
public final class Swish implements ActivationType<Swish.Options> {
    /** Each component is a key in the run file, and fpinn checks its bounds. */
    public record Options(
            @Option(help = "The sharpness of the bend at 0.", byDefault = "1", above = 0)
            double beta) {}

    @Override
    public String name() {
        return "swish";
    }

    @Override
    public String description() {
        return "The argument times its logistic function: a smooth ramp.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Activation create(Options options) {
        return new Ramp(options.beta());
    }

    /** The derivatives follow from {@code s' = s (1 - s)}. */
    private record Ramp(double beta) implements Activation {
        @Override
        public double value(double z) {
            return z * logistic(z);
        }

        @Override
        public double slope(double z) {
            double s = logistic(z);
            return s + beta * z * s * (1 - s);
        }

        @Override
        public double curvature(double z) {
            double s = logistic(z);
            return beta * s * (1 - s) * (2 + beta * z * (1 - 2 * s));
        }

        /** An exponential that overflows gives 0 here, and not NaN. StrictMath gives the same bits on every machine. */
        private double logistic(double z) {
            return 1 / (1 + StrictMath.exp(-beta * z));
        }
    }
}
