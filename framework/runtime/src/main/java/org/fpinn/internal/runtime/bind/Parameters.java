package org.fpinn.internal.runtime.bind;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.formula.Scope;

/** The named numbers and lists. Each may be a formula of the others, and so may move with an unknown. */
public final class Parameters {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_]*");
    private static final Pattern RESERVED = Pattern.compile("[tux]|x_?[0-9]+|r2|pi|and|or|not|null|true|false");

    /** A name in a formula, but not the letter of an exponent or the name of a function. */
    private static final Pattern USE = Pattern.compile("(?<![\\p{L}0-9_.])[\\p{L}_][\\p{L}0-9_]*+(?!\\s*\\()");

    private static final int DEEPEST = 200;

    private final Entry section;
    private final Map<String, Double> numbers = new HashMap<>();
    private final Map<String, double[]> lists = new HashMap<>();
    private final Map<String, Set<String>> unknownsBehind = new HashMap<>();

    /** The value of an unknown, which is one number unless it is a list. */
    record Value(double[] numbers, boolean list) {}

    /** The names, each after those that it uses. */
    private final List<String> order;

    private Parameters(Entry section, List<String> order) {
        this.section = section;
        this.order = order;
    }

    private static List<String> order(Entry section) {
        Set<String> ordered = new LinkedHashSet<>();
        section.keys().forEach(name -> visit(section, name, new ArrayList<>(), ordered));
        return List.copyOf(ordered);
    }

    private static void visit(Entry section, String name, List<String> path, Set<String> ordered) {
        if (path.contains(name) || path.size() > DEEPEST) {
            throw section.get(name)
                    .refuse(
                            path.contains(name)
                                    ? "depends on itself, by way of "
                                            + String.join(", ", path.subList(path.indexOf(name), path.size()))
                                            + "; give one of them a number"
                                    : "lies more than " + DEEPEST
                                            + " definitions deep; put the parameters above those that use them");
        }
        if (!ordered.contains(name)) {
            path.add(name);
            section.get(name).items().stream()
                    .flatMap(item -> item.node() instanceof YamlNode.Scalar formula
                            ? USE.matcher(formula.text()).results()
                            : Stream.empty())
                    .map(MatchResult::group)
                    .map(word -> section.get(word).isPresent() ? word : word.replaceFirst("_?[0-9]+$", ""))
                    .filter(word -> section.get(word).isPresent() && !(word.equals("e") && name.equals("e")))
                    .distinct()
                    .forEach(used -> visit(section, used, path, ordered));
            path.removeLast();
            ordered.add(name);
        }
    }

    /** Evaluates the section. The given unknowns take the place of any definitions of the same names. */
    public static Parameters of(Entry section, Map<String, Value> unknowns) {
        var parameters = new Parameters(section, order(section));
        unknowns.forEach(parameters::setUnknown);
        for (String name : parameters.order) {
            checkName(name, section.get(name));
            if (!unknowns.containsKey(name)) {
                parameters.define(name);
            }
        }
        return parameters;
    }

    /** Evaluates what can be known before the unknowns have values, which is all that their guesses may use. */
    static Parameters without(Entry section, List<String> unknowns) {
        var parameters = new Parameters(section, order(section));
        for (String name : parameters.order) {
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
        var moved = new Parameters(section, order);
        moved.numbers.putAll(numbers);
        moved.lists.putAll(lists);
        moved.unknownsBehind.putAll(unknownsBehind);
        unknowns.forEach(moved::setUnknown);
        for (String name : order) {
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
        if (values.depth(entry.node()) > 0) {
            lists.put(name, values.array(entry, null));
        } else {
            numbers.put(name, values.number(entry, null));
        }
        unknownsBehind.put(name, values.unknownsUsed());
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
