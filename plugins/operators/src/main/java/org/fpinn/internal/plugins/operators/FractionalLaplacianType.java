package org.fpinn.internal.plugins.operators;

import org.fpinn.spi.Domain;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;
import org.fpinn.spi.Riesz;

/** The term {@code fractional-laplacian}. */
public final class FractionalLaplacianType implements OperatorType<FractionalLaplacianType.Options> {
    /** The keys of {@code fractional-laplacian}. */
    public record Options(
            @Option(help = "The order. At 2 this is the term laplacian.", above = 0, atMost = 2)
            double alpha) {}

    @Override
    public String name() {
        return "fractional-laplacian";
    }

    @Override
    public String description() {
        return "The Riesz (integral) fractional Laplacian, whose symbol is |k|^alpha.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        return options.alpha() == 2 ? new Laplacian(domain) : JumpOperator.of(new Riesz(options.alpha()));
    }
}
