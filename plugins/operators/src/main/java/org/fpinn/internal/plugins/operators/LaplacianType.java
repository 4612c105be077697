package org.fpinn.internal.plugins.operators;

import org.fpinn.spi.Domain;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;

/** The term {@code laplacian}. */
public final class LaplacianType implements OperatorType<LaplacianType.Options> {
    /** The term has no keys of its own. */
    public record Options() {}

    @Override
    public String name() {
        return "laplacian";
    }

    @Override
    public String description() {
        return "Minus the ordinary Laplacian, whose symbol is |k|^2. The exterior data are its boundary values.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        return new Laplacian(domain);
    }
}
