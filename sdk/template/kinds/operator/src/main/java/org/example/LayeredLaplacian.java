package org.example;

import org.fpinn.spi.Domain;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;

/** An operator whose short jumps have order alpha and whose long jumps have order 1. */
public final class LayeredLaplacian implements OperatorType<LayeredLaplacian.Options> {
    /** Each component is a key in the run file, and fpinn checks its bounds. */
    public record Options(
            @Option(help = "The order of short jumps.", above = 0, below = 2)
            double alpha,

            @Option(help = "The length at which the order changes.", byDefault = "1", above = 0)
            double length) {}

    @Override
    public String name() {
        return "layered-laplacian";
    }

    @Override
    public String description() {
        return "Jumps of order alpha below a length, and of order 1 above it.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        return JumpOperator.of(new Layered(options.alpha(), options.length()));
    }

    /** Jumps of length r have the density {@code radial(r) * r^(-1-order)}. Any scheme can discretize them. */
    private record Layered(double order, double length) implements Kernel {
        @Override
        public double radial(double r) {
            return Math.pow(1 + r / length, order - 1);
        }

        /** The integral of the density from r to infinity. */
        @Override
        public double tail(double r) {
            return Math.expm1(order * Math.log1p(length / r)) / (order * Math.pow(length, order));
        }

        @Override
        public boolean isIsotropic() {
            return true;
        }
    }
}
