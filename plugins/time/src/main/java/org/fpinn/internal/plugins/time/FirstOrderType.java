package org.fpinn.internal.plugins.time;

import org.fpinn.spi.Option;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;

/** The time derivative {@code first-order}. */
public final class FirstOrderType implements TimeDerivativeType<FirstOrderType.Options> {
    public record Options(
            @Option(help = "The final time.", byDefault = "1", above = 0)
            double until) {}

    @Override
    public String name() {
        return "first-order";
    }

    @Override
    public String description() {
        return "The ordinary derivative du/dt.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public TimeDerivative create(Options options) {
        return new Ordinary(1, options.until());
    }
}
