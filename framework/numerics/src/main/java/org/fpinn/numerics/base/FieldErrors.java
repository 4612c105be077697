package org.fpinn.numerics.base;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Tensor;

/** The estimated errors of several fields, with one error map for each field. */
public record FieldErrors(List<? extends ErrorMap> maps) implements ErrorMap {
    /** {@return the prefix of the names of a field's tensors} */
    public static String prefix(int field) {
        return field == 0 ? "" : "field." + field + ".";
    }

    @Override
    public double[] at(double[][] places, double[] times) {
        return maps.getFirst().at(places, times);
    }

    @Override
    public ErrorMap field(int index) {
        return maps.get(index);
    }

    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>();
        IntStream.range(0, maps.size())
                .forEach(k -> Tensor.putUnder(tensors, prefix(k), maps.get(k).tensors()));
        return tensors;
    }
}
