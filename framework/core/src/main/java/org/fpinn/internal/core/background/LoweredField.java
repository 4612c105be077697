package org.fpinn.internal.core.background;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.spi.Field;
import org.fpinn.spi.Summable;

/** A function minus a constant. */
record LoweredField(Field field, double level) implements Summable {
    static Field of(Field field, double level) {
        if (field instanceof LoweredField lowered && lowered.level == -level) {
            return lowered.field;
        }
        return level == 0
                ? field
                : field.constant().isPresent()
                        ? Field.constant(field.constant().getAsDouble() - level)
                        : new LoweredField(field, level);
    }

    @Override
    public double value(double[] x, double t) {
        return field.value(x, t) - level;
    }

    @Override
    public void gradient(double[] x, double t, double length, double[] gradient) {
        field.gradient(x, t, length, gradient);
    }

    @Override
    public Optional<List<Summand>> summands(int mostForms) {
        return field instanceof Summable sum
                ? sum.summands(mostForms)
                        .map(own -> Stream.concat(
                                        own.stream(), Stream.of(new Summand(List.of(), false, Field.constant(-level))))
                                .toList())
                : Optional.empty();
    }

    @Override
    public String toString() {
        return field.toString();
    }
}
