package org.fpinn.internal.core.base;

import java.util.Map;
import java.util.stream.Collectors;

/** A row-major array of numbers, as stored in a model or a checkpoint. */
public record Tensor(int[] shape, double[] data) {
    /** {@return a tensor with one axis} */
    public static Tensor vector(double... data) {
        return new Tensor(new int[] {data.length}, data);
    }

    /**
     * {@return the numbers of a stored tensor}
     *
     * @param length how many there must be, or -1 for any number
     * @throws IllegalArgumentException if the tensor is absent or has another length
     */
    public static double[] read(Map<String, Tensor> tensors, String name, int length) {
        Tensor tensor = tensors.get(name);
        if (tensor == null) {
            throw new IllegalArgumentException("the tensor " + name + " is missing");
        }
        if (length >= 0 && tensor.data.length != length) {
            throw new IllegalArgumentException("the tensor " + name + " has " + tensor.data.length
                    + " numbers where this problem needs " + length);
        }
        return tensor.data;
    }

    /** {@return the tensors whose names start with a prefix, by the rest of their names} */
    public static Map<String, Tensor> under(Map<String, Tensor> tensors, String prefix) {
        return tensors.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    /** Adds some tensors to others, with a prefix to their names. */
    public static void putUnder(Map<String, Tensor> tensors, String prefix, Map<String, Tensor> more) {
        more.forEach((name, tensor) -> tensors.put(prefix + name, tensor));
    }
}
