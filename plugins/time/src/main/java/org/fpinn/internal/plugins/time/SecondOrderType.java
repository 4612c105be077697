package org.fpinn.internal.plugins.time;

import org.fpinn.spi.Option;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;

/** The time derivative {@code second-order}. */
public final class SecondOrderType implements TimeDerivativeType<SecondOrderType.Options> {
    public record Options(
            @Option(help = "The final time.", byDefault = "1", above = 0)
            double until) {}

    @Override
    public String name() {
        return "second-order";
    }

    @Override
    public String description() {
        return "The second derivative in time, as in the wave equation. It starts from initial and initial-rate.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public TimeDerivative create(Options options) {
        return new Ordinary(2, options.until());
    }
}
