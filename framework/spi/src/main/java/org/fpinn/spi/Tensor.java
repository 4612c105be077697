package org.fpinn.spi;

import java.util.Map;
import java.util.stream.Collectors;

/**
 * A row-major array of numbers, as stored in a model or a checkpoint. Give each scalar a tensor and a name of its own.
 *
 * @param shape the length of each axis
 * @param data the numbers
 */
@Experimental
public record Tensor(int[] shape, double[] data) {
    /**
     * {@return a tensor with one axis}
     *
     * @param data the numbers, which the tensor keeps
     */
    public static Tensor vector(double... data) {
        return new Tensor(new int[] {data.length}, data);
    }

    /**
     * {@return the numbers of a stored tensor}
     *
     * @param tensors the stored tensors
     * @param name the name of one tensor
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

    /**
     * {@return the tensors whose names start with a prefix, by the rest of their names}
     *
     * @param tensors the stored tensors
     * @param prefix the prefix
     */
    public static Map<String, Tensor> under(Map<String, Tensor> tensors, String prefix) {
        return tensors.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(prefix))
                .collect(Collectors.toMap(entry -> entry.getKey().substring(prefix.length()), Map.Entry::getValue));
    }

    /**
     * Adds tensors to a map, with a prefix before their names.
     *
     * @param tensors receives the tensors
     * @param prefix the prefix
     * @param more the tensors to add
     */
    public static void putUnder(Map<String, Tensor> tensors, String prefix, Map<String, Tensor> more) {
        more.forEach((name, tensor) -> tensors.put(prefix + name, tensor));
    }
}
