package org.fpinn.internal.runtime.grid;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.check.Derivatives;
import org.fpinn.internal.core.solver.ErrorMap;
import org.fpinn.internal.core.solver.Model;

/** The columns that are given for a solution's points: u, and then any error and derivatives. */
public record Readout(List<Column> columns) {
    /** A name, and what gives its values at some places and times. */
    public record Column(String name, BiFunction<double[][], double[], double[]> values) {}

    public static Readout of(BiFunction<double[][], double[], double[]> solution) {
        return new Readout(List.of(new Column("u", solution)));
    }

    public Readout withError(ErrorMap errors) {
        return plus(Stream.of(new Column("error", errors::at)));
    }

    public Readout withGradient(Model model) {
        Readout inSpace = plus(IntStream.range(0, model.problem().domain().dimension())
                .mapToObj(axis -> new Column(
                        "du_dx" + (axis + 1), (places, times) -> Derivatives.along(axis, model, places, times))));
        return model.problem().equation().time() == null
                ? inSpace
                : inSpace.plus(
                        Stream.of(new Column("du_dt", (places, times) -> Derivatives.inTime(model, places, times))));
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
