package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import org.fpinn.numerics.geometry.StencilRay;
import org.fpinn.numerics.stencil.PlacedRule;
import org.fpinn.spi.Batch;
import org.jspecify.annotations.Nullable;

/**
 * A reusable buffer for the stencil nodes of a row that lie on one line. It is filled either node by node, or with a
 * whole quadrature rule at once.
 */
final class LineBuffer implements Batch.Line {
    private final boolean isTangent;
    private double[] numbers = new double[0];
    private double[] distances = new double[0];
    private double[] weights = new double[0];
    private double[] nodeNumbers = new double[0];
    private @Nullable StencilRay ray;
    private @Nullable PlacedRule placed;
    private int slot;
    private int count;
    private int filled;

    LineBuffer(boolean isTangent) {
        this.isTangent = isTangent;
    }

    void begin(TrialSketch sketch, @Nullable StencilRay along, int ownSlot) {
        if (numbers.length != sketch.lineNumbers()) {
            numbers = new double[sketch.lineNumbers()];
        }
        sketch.describe(along, numbers);
        ray = along;
        slot = ownSlot;
        placed = null;
        count = 0;
        filled = 0;
    }

    /** {@return whether more nodes of a ray can be added} */
    boolean continues(@Nullable StencilRay along) {
        return placed == null && ray == along;
    }

    void add(double distance, double weight) {
        if (count == weights.length) {
            distances = Arrays.copyOf(distances, 2 * count + 2);
            weights = Arrays.copyOf(weights, distances.length);
        }
        distances[count] = distance;
        weights[count++] = weight;
    }

    void addNodeNumber(double number) {
        if (filled == nodeNumbers.length) {
            nodeNumbers = Arrays.copyOf(nodeNumbers, 2 * filled + 2);
        }
        nodeNumbers[filled++] = number;
    }

    void take(PlacedRule nodes, double[] nodeWeights) {
        placed = nodes;
        count = nodes.rule().length;
        if (weights.length < count) {
            distances = new double[count];
            weights = new double[count];
        }
        System.arraycopy(nodeWeights, 0, weights, 0, count);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public boolean isTangent() {
        return isTangent;
    }

    @Override
    public int slot() {
        return slot;
    }

    @Override
    public double[] numbers() {
        return numbers;
    }

    @Override
    public double[] rule() {
        return placed == null ? distances : placed.rule();
    }

    @Override
    public double shift() {
        return placed == null ? 0 : placed.shift();
    }

    @Override
    public double scale() {
        return placed == null ? 1 : placed.scale();
    }

    @Override
    public double[] weights() {
        return weights;
    }

    @Override
    public double[] nodeNumbers() {
        return nodeNumbers;
    }
}
