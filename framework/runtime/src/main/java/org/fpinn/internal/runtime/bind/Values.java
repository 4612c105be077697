package org.fpinn.internal.runtime.bind;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.Unsupported;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.formula.Formula;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.text.Numbers;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Field;
import org.fpinn.spi.Option;
import org.fpinn.spi.StateFunction;
import org.jspecify.annotations.Nullable;

/** Reads numbers and formulas for given values of the parameters, and notes which unknowns they depend on. */
public final class Values {
    private final Parameters parameters;
    private final int dimension;
    private final boolean time;
    private final FieldNames fields;
    private final Set<String> unknownsUsed = new LinkedHashSet<>();
    private final List<Limit> limits = new ArrayList<>();
    private final Map<String, @Nullable Enclosable> functions = new LinkedHashMap<>();

    /** An option whose whole value is an unknown, and whose range therefore bounds it. */
    public record Limit(String unknown, Option option) {}

    public Values(Parameters parameters, int dimension, boolean time) {
        this(parameters, dimension, time, FieldNames.ONE);
    }

    public Values(Parameters parameters, int dimension, boolean time, FieldNames fields) {
        this.fields = fields;
        this.parameters = parameters;
        this.dimension = dimension;
        this.time = time;
    }

    public Set<String> unknownsUsed() {
        return unknownsUsed;
    }

    public List<Limit> limits() {
        return limits;
    }

    /** Returns the functions that were read and are not constants, by key path. A function in Java has no formula. */
    public Map<String, @Nullable Enclosable> functions() {
        return functions;
    }

    void noteJavaFunction(Entry entry) {
        functions.put(entry.path(), null);
    }

    /** Reads a number, a parameter's name, or a formula of parameters. */
    public double number(Entry entry, @Nullable OptionSpec spec) {
        String text = entry.text("a number");
        OptionalDouble plain = Numbers.parse(text);
        double value = plain.isPresent()
                ? plain.getAsDouble()
                : parse(entry, text, 0, false, false).constant().orElseThrow();
        return checked(entry, text, value, spec);
    }

    public long whole(Entry entry, OptionSpec spec, long least, long most) {
        String text = entry.text("a whole number");
        var own = new Values(parameters, 0, false);
        double value = own.number(entry, spec);
        if (!own.unknownsUsed.isEmpty()) {
            throw entry.refuse("is a whole number, so it cannot depend on the unknown "
                    + own.unknownsUsed.iterator().next());
        }
        if (value != Math.rint(value)) {
            throw entry.refuse("is " + OptionSpec.brief(value) + "; it must be a whole number");
        }
        if (text.matches("[-+]?0*[1-9][0-9]*\\.000")) {
            throw entry.refuse("is " + text + ", which may mean " + (long) value + " or " + (long) value
                    + "000; write it without the point");
        }
        // A double cannot hold every long, and a seed may be any of them.
        Long exact = Longs.tryParse(text.replace("_", ""));
        if (value < (double) least || value > (double) most || (exact == null && Math.abs(value) >= 0x1p63)) {
            throw entry.refuse("is " + Entry.shorten(text) + "; it must lie between " + least + " and " + most);
        }
        return exact == null ? (long) value : exact;
    }

    double[] array(Entry entry, @Nullable OptionSpec spec) {
        double[] named = namedList(entry.node());
        if (named == null) {
            return entry.items().stream()
                    .mapToDouble(item -> number(item, spec))
                    .toArray();
        }
        String name = entry.text("a list");
        unknownsUsed.addAll(parameters.unknownsBehind(name));
        return Arrays.stream(named)
                .map(value -> checked(entry, name, value, spec))
                .toArray();
    }

    Field field(Entry entry, OptionSpec spec) {
        String text = entry.text("a number or a formula");
        OptionalDouble plain = Numbers.parse(text);
        if (plain.isPresent()) {
            return Field.constant(checked(entry, text, plain.getAsDouble(), spec));
        }
        Formula formula = parse(entry, text, dimension, time, false);
        if (formula.constant().isPresent()) {
            return Field.constant(checked(entry, text, formula.constant().getAsDouble(), spec));
        }
        return formula.field();
    }

    StateFunction stateFunction(Entry entry) {
        Formula formula = parse(entry, entry.text("a formula"), dimension, time, true);
        return formula.fields().stream().allMatch(field -> field == fields.own())
                ? formula.stateFunction()
                : new CoupledFunction(formula.coupling(), entry);
    }

    Coupling coupling(Entry entry, OptionSpec spec) {
        String text = entry.text("a number or a formula");
        // Only a formula that names a field is read twice.
        Formula formula =
                fields.names().stream().anyMatch(text::contains) ? parse(entry, text, dimension, time, true) : null;
        return formula == null || formula.fields().isEmpty() ? Coupling.of(field(entry, spec)) : formula.coupling();
    }

    int ownField() {
        return fields.own();
    }

    /** Returns how many lists enclose the first number, counting a list parameter's name as a list. */
    int depth(YamlNode node) {
        if (node instanceof YamlNode.Sequence list) {
            return 1 + (list.items().isEmpty() ? 0 : depth(list.items().getFirst()));
        }
        return namedList(node) == null ? 0 : 1;
    }

    private double @Nullable [] namedList(YamlNode node) {
        return node instanceof YamlNode.Scalar scalar ? parameters.lists().get(scalar.text()) : null;
    }

    private Formula parse(Entry entry, String text, int coordinates, boolean withTime, boolean withState) {
        if (text.matches("[-+]?[0-9.]+([,' ][0-9.]+)+([eE][-+]?[0-9]+)?")) {
            throw entry.mismatch("be one number, with a decimal point and no comma or space; a list is written [1, 2]");
        }
        if (text.matches("(?i)[-+]?(\\.inf|\\.nan)")
                || (text.matches("(?i)[-+]?inf(inity)?") && entry.path().startsWith("domain"))) {
            throw entry.mismatch("be a finite number"
                    + (entry.path().startsWith("domain")
                            ? "; " + Unsupported.advice("inf").orElseThrow()
                            : ""));
        }
        try {
            Formula formula = Formula.parse(
                    text, parameters.scope(coordinates, withTime, withState ? fields.names() : List.of()));
            if (formula.constant().isEmpty()) {
                functions.put(entry.path(), formula.enclosable());
            }
            formula.parameters().forEach(name -> unknownsUsed.addAll(parameters.unknownsBehind(name)));
            return formula;
        } catch (BadInputException e) {
            throw (!withState && fields.names().size() > 1 && isFormulaOfFields(text)
                    ? entry.refuse(
                            "uses a field, which may appear only in a reaction's formula, a velocity or a coefficient; move this part there")
                    : e.at(entry.place()));
        }
    }

    private boolean isFormulaOfFields(String text) {
        try {
            return !Formula.parse(text, parameters.scope(dimension, time, fields.names()))
                    .fields()
                    .isEmpty();
        } catch (BadInputException otherFault) {
            return false;
        }
    }

    private double checked(Entry entry, String text, double value, @Nullable OptionSpec spec) {
        if (spec == null) {
            return value;
        }
        if (!spec.allows(value)) {
            String shown =
                    Numbers.parse(text).isPresent() ? text : Entry.shorten(text) + " = " + OptionSpec.brief(value);
            throw entry.refuse("is " + shown + "; it must " + spec.demand());
        }
        if (parameters.unknownsBehind(text).contains(text)) {
            limits.add(new Limit(text, spec.option()));
        }
        return value;
    }
}
