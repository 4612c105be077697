package org.fpinn.numerics.base;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fpinn.spi.Tensor;

/**
 * A group of named numbers among the tensors of a checkpoint or a model. The entry "goal" of the group "rounds" is the
 * tensor "rounds.goal". Formats 1 and 2 packed a whole group into one vector, which {@link #orPacked} still reads.
 */
public final class NamedEntries {
    /**
     * The length of a packed entry that takes all the remaining numbers, or of an entry whose length is not checked.
     */
    public static final int ANY_LENGTH = -1;

    private final Map<String, Tensor> tensors;
    private final String group;

    private NamedEntries(Map<String, Tensor> tensors, String group) {
        this.tensors = tensors;
        this.group = group;
    }

    /** {@return a view of one group among some tensors} Writing to the view writes to the map. */
    public static NamedEntries in(Map<String, Tensor> tensors, String group) {
        return new NamedEntries(tensors, group);
    }

    /** Stores a copy of some numbers. */
    public NamedEntries put(String name, double... numbers) {
        tensors.put(path(name), Tensor.vector(numbers.clone()));
        return this;
    }

    /**
     * Stores an enum constant by its name, as an empty tensor, so that reordering the enum does not break stored runs.
     */
    public NamedEntries put(String name, Enum<?> constant) {
        return put(wordOf(name, constant));
    }

    /** {@return whether the group is stored, as named entries or as one packed vector} */
    public boolean isPresent() {
        return tensors.containsKey(group) || hasNamedEntries();
    }

    /** {@return this group, unpacked if an earlier format stored it as one vector of scalars in the given order} */
    public NamedEntries orPacked(String... names) {
        return orPacked(
                List.of(names), IntStream.generate(() -> 1).limit(names.length).toArray());
    }

    /** {@return this group, unpacked if an earlier format stored it as one vector of entries with the given lengths} */
    public NamedEntries orPacked(List<String> names, int... lengths) {
        if (!tensors.containsKey(group) || hasNamedEntries()) {
            return this;
        }
        boolean isOpenEnded = lengths[lengths.length - 1] == ANY_LENGTH;
        int fixed = Arrays.stream(lengths).filter(length -> length > 0).sum();
        double[] packed = Tensor.read(tensors, group, isOpenEnded ? ANY_LENGTH : fixed);
        if (packed.length < fixed) {
            throw new IllegalArgumentException("the tensor " + group + " has fewer than " + fixed + " numbers");
        }
        NamedEntries unpacked = in(new HashMap<>(), group);
        int start = 0;
        for (int k = 0; k < lengths.length; k++) {
            int end = lengths[k] == ANY_LENGTH ? packed.length : start + lengths[k];
            unpacked.put(names.get(k), Arrays.copyOfRange(packed, start, end));
            start = end;
        }
        return unpacked;
    }

    /**
     * {@return a copy of an entry's numbers}
     *
     * @throws IllegalArgumentException if the entry is absent or has another length
     */
    public double[] numbers(String name, int length) {
        return Tensor.read(tensors, path(name), length).clone();
    }

    public double number(String name) {
        return numbers(name, 1)[0];
    }

    /** {@return an entry that must be a whole number and not negative} */
    public int count(String name) {
        double number = number(name);
        if (!(number >= 0 && number == (int) number)) {
            throw new IllegalArgumentException("the count " + path(name) + " is " + number);
        }
        return (int) number;
    }

    /**
     * {@return a stored enum constant}
     *
     * @param constants all the constants; the packed form stored an index, so the list must start with the constants of
     *     that form, in their old order
     */
    public <E extends Enum<E>> E constant(String name, List<E> constants) {
        if (tensors.containsKey(path(name)) && count(name) < constants.size()) {
            return constants.get(count(name));
        }
        return constants.stream()
                .filter(constant -> tensors.containsKey(path(wordOf(name, constant))))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the entry " + path(name) + " is missing or unknown"));
    }

    private boolean hasNamedEntries() {
        return tensors.keySet().stream().anyMatch(name -> name.startsWith(group + "."));
    }

    private String path(String name) {
        return group + "." + name;
    }

    private static String wordOf(String name, Enum<?> constant) {
        return name + "." + constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
