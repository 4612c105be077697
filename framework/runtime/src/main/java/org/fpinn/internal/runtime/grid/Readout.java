package org.fpinn.internal.runtime.grid;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.check.Derivatives;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;

/** The columns that are given for a solution's points: each field, and then any error and derivatives. */
public record Readout(List<Column> columns) {
    /** A name, and what gives its values at some places and times. */
    public record Column(String name, BiFunction<double[][], double[], double[]> values) {}

    /** Returns the columns of some of a model's fields. */
    public static Readout of(Model model, IntStream fields) {
        return new Readout(fields.mapToObj(
                        field -> new Column(model.equations().field(field).name(), model.field(field)::evaluate))
                .toList());
    }

    public static Readout of(Model model) {
        return of(model, IntStream.range(0, model.equations().count()));
    }

    public Readout withError(Model model, ErrorMap errors) {
        List<String> names = model.equations().names();
        return plus(IntStream.range(0, names.size())
                .mapToObj(field -> new Column(
                        names.size() == 1 ? "error" : "error_" + names.get(field), errors.field(field)::at)));
    }

    public Readout withGradient(Model model) {
        return plus(IntStream.range(0, model.equations().count())
                .boxed()
                .flatMap(
                        field -> gradient(
                                model.field(field),
                                model.equations().field(field).name())
                                .columns
                                .stream()));
    }

    /** Returns the derivatives of one field. */
    public static Readout gradient(Model field, String name) {
        var inSpace = new Readout(IntStream.range(0, field.problem().domain().dimension())
                .mapToObj(axis -> new Column(
                        "d" + name + "_dx" + (axis + 1),
                        (places, times) -> Derivatives.along(axis, field, places, times)))
                .toList());
        return field.problem().equation().time() == null
                ? inSpace
                : inSpace.plus(Stream.of(
                        new Column("d" + name + "_dt", (places, times) -> Derivatives.inTime(field, places, times))));
    }

    private Readout plus(Stream<Column> more) {
        return new Readout(Stream.concat(columns.stream(), more).toList());
    }

    public List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    /** Returns each column's values. */
    public double[][] at(double[][] places, double[] times) {
        return columns.stream()
                .map(column -> column.values.apply(places, times))
                .toArray(double[][]::new);
    }
}
