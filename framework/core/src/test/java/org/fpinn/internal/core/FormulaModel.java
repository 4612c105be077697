package org.fpinn.internal.core;

import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Tensor;

/** A model whose values are those of a formula. */
public record FormulaModel(Equations equations, Field formula, Spectrum spectrum) implements Model {
    public FormulaModel(Problem problem, Field formula) {
        this(Equations.of(problem), formula, Spectrum.NONE);
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        return IntStream.range(0, places.length)
                .mapToDouble(i -> formula.value(places[i], times[i]))
                .toArray();
    }

    @Override
    public Map<String, Tensor> tensors() {
        return Map.of();
    }
}
