package org.fpinn.internal.plugins.features;

import java.util.stream.Stream;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.Node;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Symbol;

/**
 * The paper's factors {@code b^mu}, for evenly spaced mu from the least to one more.
 *
 * @param free whether there is also the factor 1, with which the network continues exterior data inwards
 */
record EvenPowers(double least, int count, boolean free) implements Features {
    @Override
    public int factors() {
        return count + (free ? 1 : 0);
    }

    @Override
    public Smoothness smoothness() {
        return free ? Smoothness.UNKNOWN : new Smoothness(least, count <= 2);
    }

    @Override
    public void evaluate(Node node, Sink sink) {
        Dual logarithm = node.boundary().log();
        double spacing = 1.0 / Math.max(count - 1, 1);
        double power = Math.exp(least * logarithm.value());
        double ratio = Math.exp(spacing * logarithm.value());
        for (int j = 0; j < count; j++) {
            sink.factor(new Dual(power, power * (least + j * spacing) * logarithm.rate()));
            power *= ratio;
        }
        if (free) {
            sink.factor(Dual.ONE);
        }
    }

    @Override
    public boolean sketch(Sketch sketch) {
        Symbol logarithm = sketch.boundary().log();
        Symbol ratio = logarithm.times(1.0 / Math.max(count - 1, 1)).exp();
        Stream.iterate(logarithm.times(least).exp(), power -> power.times(ratio))
                .limit(count)
                .forEach(sketch::factor);
        if (free) {
            sketch.factor(Symbol.of(1));
        }
        return true;
    }
}
