package org.fpinn.internal.plugins.time;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.spi.TimeDerivativeType;

/** The time derivative {@code multi-term}. */
public final class MultiTermType implements TimeDerivativeType<MultiTermType.Options> {
    public record Options(
            @Option(
                    help = "The order of each Caputo derivative. Orders 1 and 2 are the ordinary ones.",
                    above = 0,
                    atMost = 2)
            double[] orders,

            @Option(help = "The weight of each, or one for them all.", byDefault = "1", atLeast = 0)
            double[] weights,

            @Option(help = "The final time.", byDefault = "1", above = 0)
            double until) {}

    @Override
    public String name() {
        return "multi-term";
    }

    @Override
    public String description() {
        return "A weighted sum of Caputo derivatives.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public TimeDerivative create(Options options) {
        double[] orders = options.orders();
        double[] weights = options.weights();
        if (weights.length != orders.length && weights.length != 1) {
            throw new InvalidOptionException(
                    "weights", "there are " + weights.length + " for " + orders.length + " orders; give one for each");
        }
        List<Weighted> terms = IntStream.range(0, orders.length)
                .mapToObj(
                        k -> new Weighted(weights[weights.length == 1 ? 0 : k], Caputo.of(orders[k], options.until())))
                .filter(term -> term.weight > 0)
                .toList();
        if (terms.isEmpty()) {
            throw new InvalidOptionException(
                    orders.length == 0 ? "orders" : "weights",
                    "no derivative is left; give an order with a positive weight");
        }
        return new Sum(terms, options.until());
    }

    private record Weighted(double weight, OneOrder derivative) {}

    private record Sum(List<Weighted> terms, double until) implements TimeDerivative {
        @Override
        public double order() {
            return terms.stream()
                    .mapToDouble(term -> term.derivative.order())
                    .max()
                    .orElseThrow();
        }

        @Override
        public void emit(Stencil stencil) {
            terms.forEach(term -> term.derivative.emit(stencil, term.weight));
        }

        @Override
        public OptionalDouble ofPower(double power, double t) {
            return OptionalDouble.of(terms.stream()
                    .mapToDouble(term ->
                            term.weight * term.derivative.ofPower(power, t).orElseThrow())
                    .sum());
        }

        @Override
        public TimeDerivative finer() {
            return new Sum(
                    terms.stream()
                            .map(term -> new Weighted(term.weight, term.derivative.finer()))
                            .toList(),
                    until);
        }

        @Override
        public List<Part> parts() {
            return terms.stream()
                    .map(term -> new Part(term.derivative.order(), term.weight))
                    .toList();
        }
    }
}
