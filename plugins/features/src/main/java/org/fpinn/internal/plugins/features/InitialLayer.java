package org.fpinn.internal.plugins.features;

import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.Node;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Symbol;

/**
 * At first the solution changes at the same rate right up to the boundary, but for a layer where {@code b^a} is below the
 * clock T. The profile {@code sqrt(b^a / (b^a + T))} is 1 inside and falls like {@code b^(a/2)} in that layer. The
 * initial data fade like {@code 1 - T}, so that the network need not cancel them later.
 *
 * @param jump whether the initial data jump at the boundary, so that the layer changes u by order 1 at once
 */
record InitialLayer(double order, boolean initialData, boolean jump, boolean exteriorData) implements Features {
    @Override
    public int factors() {
        return 1 + (initialData ? 1 : 0) + (jump ? 1 : 0) + (jump && exteriorData ? 1 : 0);
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public Smoothness smoothness() {
        return Smoothness.UNKNOWN;
    }

    @Override
    public void evaluate(Node node, Sink sink) {
        Dual clock = node.clock();
        Dual power = node.boundary().pow(order);
        Dual sum = power.plus(clock);
        Dual profile = power.over(sum).sqrt();
        Dual fading = clock.times(-1).plus(1);
        sink.input(profile.times(2).plus(-1));
        sink.factor(profile);
        if (initialData) {
            Dual weight = jump ? fading.times(profile) : fading;
            sink.initialWeight(weight);
            sink.factor(node.initial().times(weight));
        }
        if (jump) {
            sink.factor(profile.over(sum));
            if (exteriorData) {
                // This is (1 - profile) / T, without its cancellation.
                sink.factor(Dual.ONE.over(sum.times(profile.plus(1))));
            }
        }
    }

    @Override
    public boolean sketch(Sketch sketch) {
        Symbol power = sketch.boundary().pow(order);
        Symbol sum = power.plus(sketch.clock());
        Symbol profile = power.over(sum).pow(0.5);
        sketch.input(profile.times(2).plus(-1));
        sketch.factor(profile);
        if (jump) {
            sketch.factor(profile.over(sum));
            if (exteriorData) {
                sketch.factor(Symbol.of(1).over(sum.times(profile.plus(1))));
            }
        }
        return !initialData;
    }
}
