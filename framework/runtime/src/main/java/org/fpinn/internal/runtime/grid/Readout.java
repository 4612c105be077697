package org.fpinn.internal.runtime.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.check.Derivatives;
import org.fpinn.internal.core.solver.ErrorMap;
import org.fpinn.internal.core.solver.Model;

/**
 * The columns that are given for a solution's points: u, and then any error and derivatives.
 *
 * @param columns gives for each name its values at some places and times
 */
public record Readout(List<String> names, BiFunction<double[][], double[], double[][]> columns) {
    public static Readout of(BiFunction<double[][], double[], double[]> solution) {
        return new Readout(List.of("u"), (places, times) -> new double[][] {solution.apply(places, times)});
    }

    public Readout withError(ErrorMap errors) {
        return plus(List.of("error"), (places, times) -> new double[][] {errors.at(places, times)});
    }

    public Readout withGradient(Model model) {
        Readout inSpace = plus(
                IntStream.rangeClosed(1, model.problem().domain().dimension())
                        .mapToObj(axis -> "du_dx" + axis)
                        .toList(),
                (places, times) -> Derivatives.inSpace(model, places, times));
        return model.problem().equation().time() == null
                ? inSpace
                : inSpace.plus(
                        List.of("du_dt"), (places, times) -> new double[][] {Derivatives.inTime(model, places, times)});
    }

    private Readout plus(List<String> more, BiFunction<double[][], double[], double[][]> others) {
        return new Readout(
                Stream.concat(names.stream(), more.stream()).toList(),
                (places, times) -> Stream.of(columns, others)
                        .flatMap(part -> Arrays.stream(part.apply(places, times)))
                        .toArray(double[][]::new));
    }
}
