package org.fpinn.internal.runtime.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.formula.Scope;

/** The named numbers and lists. Each may be a formula of those above it, and so may move with an unknown. */
public final class Parameters {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");
    private static final Pattern RESERVED = Pattern.compile("[tux]|x_?[0-9]+|r2|pi|and|or|not|null|true|false");

    private final Entry section;
    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, double[]> lists = new HashMap<>();
    private final Map<String, Set<String>> unknownsBehind = new HashMap<>();

    /** The value of an unknown, which is one number unless it is a list. */
    record Value(double[] numbers, boolean list) {}

    private Parameters(Entry section) {
        this.section = section;
    }

    /** Evaluates the section. The given unknowns take the place of any definitions of the same names. */
    public static Parameters of(Entry section, Map<String, Value> unknowns) {
        var parameters = new Parameters(section);
        unknowns.forEach(parameters::setUnknown);
        for (String name : section.keys()) {
            checkName(name, section.get(name));
            if (!unknowns.containsKey(name)) {
                parameters.define(name);
            }
        }
        return parameters;
    }

    /** Evaluates what can be known before the unknowns have values, which is all that their guesses may use. */
    static Parameters without(Entry section, List<String> unknowns) {
        var parameters = new Parameters(section);
        for (String name : section.keys()) {
            if (!unknowns.contains(name)) {
                try {
                    parameters.define(name);
                } catch (BadInputException _) {
                    // It depends on an unknown, or has a fault that the full evaluation reports.
                }
            }
        }
        return parameters;
    }

    static void checkName(String name, Entry entry) {
        if (!NAME.matcher(name).matches()) {
            throw entry.refuse("is not a valid name; use letters, digits and _, and start with a letter");
        }
        if (RESERVED.matcher(name).matches()) {
            throw entry.refuse("has a name that means something else in formulas; choose another");
        }
    }

    /** Returns these parameters for other values of the same unknowns. */
    public Parameters moved(Map<String, Value> unknowns) {
        var moved = new Parameters(section);
        moved.numbers.putAll(numbers);
        moved.lists.putAll(lists);
        moved.unknownsBehind.putAll(unknownsBehind);
        unknowns.forEach(moved::setUnknown);
        for (String name : section.keys()) {
            if (!unknowns.containsKey(name) && !unknownsBehind(name).isEmpty()) {
                moved.define(name);
            }
        }
        return moved;
    }

    private void setUnknown(String name, Value value) {
        if (value.list()) {
            lists.put(name, value.numbers());
        } else {
            numbers.put(name, value.numbers()[0]);
        }
        unknownsBehind.put(name, Set.of(name));
    }

    private void define(String name) {
        Entry entry = section.get(name);
        var values = new Values(this, 0, false);
        try {
            if (values.depth(entry.node()) > 0) {
                lists.put(name, values.array(entry, null));
            } else {
                numbers.put(name, values.number(entry, null));
            }
        } catch (BadInputException e) {
            throw withOrderAdvice(e, name);
        }
        unknownsBehind.put(name, values.unknownsUsed());
    }

    private BadInputException withOrderAdvice(BadInputException fault, String name) {
        List<String> later = new ArrayList<>(section.keys());
        later.subList(0, later.indexOf(name)).clear();
        return later.stream()
                .filter(other -> String.valueOf(fault.getMessage()).contains("unknown name '" + other + "'"))
                .findFirst()
                .map(other -> section.get(name)
                        .refuse("uses " + other
                                + ", which is not defined above it; a parameter may use only those above it"))
                .orElse(fault);
    }

    public Scope scope(int dimension, boolean time, List<String> fields) {
        return new Scope(dimension, numbers, lists, time, fields);
    }

    Map<String, double[]> lists() {
        return lists;
    }

    /** Returns the unknowns that a parameter moves with. */
    Set<String> unknownsBehind(String name) {
        return unknownsBehind.getOrDefault(name, Set.of());
    }
}
