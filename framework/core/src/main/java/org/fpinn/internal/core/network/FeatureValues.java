package org.fpinn.internal.core.network;

import org.fpinn.spi.Dual;
import org.fpinn.spi.Features;

/** Collects the network's inputs and the factors on its outputs at one node, with their rates. For one thread. */
final class FeatureValues implements Features.Sink {
    final double[] inputs;
    final double[] inputRates;
    final double[] factors;
    final double[] factorRates;
    private int inputCount;
    private int factorCount;
    private double initialWeight;
    private double initialWeightRate;

    FeatureValues(TrialFunction trial) {
        inputs = new double[trial.nodeInputs()];
        inputRates = new double[inputs.length];
        factors = new double[trial.factors()];
        factorRates = new double[factors.length];
    }

    void clear() {
        inputCount = 0;
        factorCount = 0;
        initialWeight = 1;
        initialWeightRate = 0;
    }

    boolean isComplete() {
        return inputCount == inputs.length && factorCount == factors.length;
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
