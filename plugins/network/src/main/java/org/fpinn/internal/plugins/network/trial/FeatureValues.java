package org.fpinn.internal.plugins.network.trial;

import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;
import org.fpinn.spi.NetworkShape;

/**
 * Collects the network's inputs and the factors on its outputs at one node, with their directional derivatives (rates).
 * Not thread-safe.
 */
final class FeatureValues implements Features.Sink {
    final double[] inputs;
    final double[] inputRates;
    final double[] factors;
    final double[] factorRates;
    private final int inputEnd;
    private final int firstFactor;
    private final int factorEnd;
    private int inputCount;
    private int factorCount;
    private double initialWeight;
    private double initialWeightRate;

    /**
     * A field uses the network's leading inputs, and the outputs from {@code firstFactor} on. The other inputs and
     * factors stay 0.
     */
    FeatureValues(TrialFunction trial, NetworkShape shape, int firstFactor) {
        this.firstFactor = firstFactor;
        inputEnd = trial.nodeInputs();
        factorEnd = firstFactor + trial.factors();
        inputs = new double[shape.nodeInputs()];
        inputRates = new double[inputs.length];
        factors = new double[shape.outputs()];
        factorRates = new double[factors.length];
    }

    void clear() {
        inputCount = 0;
        factorCount = firstFactor;
        initialWeight = 1;
        initialWeightRate = 0;
    }

    boolean isComplete() {
        return inputCount == inputEnd && factorCount == factorEnd;
    }

    Dual initialWeight() {
        return new Dual(initialWeight, initialWeightRate);
    }

    void input(double value, double rate) {
        if (inputCount < inputs.length) {
            inputs[inputCount] = value;
            inputRates[inputCount] = rate;
        }
        inputCount++;
    }

    @Override
    public void input(Dual input) {
        input(input.value(), input.rate());
    }

    @Override
    public void factor(Dual factor) {
        if (factorCount < factors.length) {
            factors[factorCount] = factor.value();
            factorRates[factorCount] = factor.rate();
        }
        factorCount++;
    }

    @Override
    public void initialWeight(Dual weight) {
        initialWeightRate = initialWeightRate * weight.value() + initialWeight * weight.rate();
        initialWeight *= weight.value();
    }
}
