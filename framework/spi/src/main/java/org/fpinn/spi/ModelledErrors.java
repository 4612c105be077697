package org.fpinn.spi;

import java.util.Map;
import java.util.stream.IntStream;

/** The absolute values of a model inside the domain, as a map of the error. */
record ModelledErrors(Model error) implements ErrorMap {
    @Override
    public double[] at(double[][] places, double[] times) {
        Domain domain = error.problem().domain();
        double[] values = error.evaluate(places, times);
        return IntStream.range(0, values.length)
                .mapToDouble(i -> domain.contains(Position.of(domain, places[i])) ? Math.abs(values[i]) : 0)
                .toArray();
    }

    @Override
    public ErrorMap field(int index) {
        return new ModelledErrors(error.field(index));
    }

    @Override
    public Map<String, Tensor> tensors() {
        return error.tensors();
    }
}
