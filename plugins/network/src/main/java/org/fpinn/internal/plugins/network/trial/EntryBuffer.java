package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import org.fpinn.spi.Batch;

/** A growing list of network inputs with weights on the outputs. */
final class EntryBuffer implements Batch.Entries {
    private final int inputCount;
    private final int outputCount;
    private int count;
    private double[] inputs = new double[0];
    private double[] weights = new double[0];
    private double[] originScales = new double[0];
    private int[] slots = new int[0];
    private double[] slotScales = new double[0];

    EntryBuffer(int inputCount, int outputCount) {
        this.inputCount = inputCount;
        this.outputCount = outputCount;
    }

    void clear() {
        count = 0;
    }

    /** Appends an entry whose output weights are {@code weight} times {@code factors}. */
    void add(double[] nodeInputs, double weight, double[] factors, double originScale, int slot, double slotScale) {
        if (count == slots.length) {
            int capacity = count + count / 2 + 2;
            inputs = Arrays.copyOf(inputs, Math.multiplyExact(capacity, inputCount));
            weights = Arrays.copyOf(weights, Math.multiplyExact(capacity, outputCount));
            originScales = Arrays.copyOf(originScales, capacity);
            slots = Arrays.copyOf(slots, capacity);
            slotScales = Arrays.copyOf(slotScales, capacity);
        }
        for (int i = 0; i < inputCount; i++) {
            inputs[count * inputCount + i] = nodeInputs[i];
        }
        for (int j = 0; j < outputCount; j++) {
            weights[count * outputCount + j] = weight * factors[j];
        }
        originScales[count] = originScale;
        slots[count] = slot;
        slotScales[count] = slotScale;
        count++;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double[] inputs() {
        return inputs;
    }

    @Override
    public double[] weights() {
        return weights;
    }

    @Override
    public double[] originScales() {
        return originScales;
    }

    @Override
    public int[] slots() {
        return slots;
    }

    @Override
    public double[] slotScales() {
        return slotScales;
    }
}
