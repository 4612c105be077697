package org.fpinn.internal.runtime.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.jspecify.annotations.Nullable;

/** The contents of {@code results.csv}: a row for each case. */
public final class ResultsTable {
    private ResultsTable() {}

    private record Column(String name, Function<Result, @Nullable Object> value) {}

    /** Returns the names of the unknowns that any case has found. */
    public static List<String> unknowns(List<Row> rows) {
        return rows.stream()
                .map(Row::result)
                .filter(Objects::nonNull)
                .flatMap(result -> result.unknowns().keySet().stream())
                .distinct()
                .toList();
    }

    static byte[] csv(List<String> keys, List<Row> rows) {
        List<Column> columns = columns(rows);
        var text = new StringWriter();
        var csv = new CsvWriter(text);
        keys.forEach(csv::text);
        csv.text("status");
        columns.forEach(column -> csv.text(column.name()));
        csv.text("folder").text("message").endRow();
        for (Row row : rows) {
            keys.forEach(key -> csv.text(row.source().values().getOrDefault(key, "")));
            csv.text(row.status());
            Result result = row.result();
            for (Column column : columns) {
                switch (result == null ? null : column.value().apply(result)) {
                    case null -> csv.text("");
                    case Integer count -> csv.number(count.longValue());
                    case Double number -> csv.number(number);
                    case Object other -> csv.text(other.toString());
                }
            }
            csv.text(row.folder())
                    .text(row.message().replaceAll("\\s*\\R\\s*", " "))
                    .endRow();
        }
        return text.toString().getBytes(UTF_8);
    }

    private static List<Column> columns(List<Row> rows) {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("relative_l2_error", Result::relativeL2Error),
                new Column("relative_l2_error_by_volume", Result::relativeL2ErrorByVolume),
                new Column("relative_residual", Result::relativeResidual),
                new Column("loss", Result::loss),
                new Column("steps", Result::steps),
                new Column("seconds", Result::seconds),
                new Column("seconds_per_step", Result::secondsPerStep),
                new Column("total_seconds", Result::totalSeconds)));
        columns.add(new Column("estimated_error", Result::estimatedError));
        columns.add(new Column("converged", Result::converged));
        if (!unknowns(rows).isEmpty()) {
            columns.add(new Column("misfit", Result::misfit));
        }
        int most = rows.stream()
                .map(Row::result)
                .filter(Objects::nonNull)
                .mapToInt(result -> eigenvalues(result).size())
                .max()
                .orElse(0);
        IntStream.range(0, most)
                .forEach(k -> columns.add(new Column(
                        "eigenvalue." + (k + 1),
                        result -> k < eigenvalues(result).size()
                                ? eigenvalues(result).get(k)
                                : null)));
        for (String name : unknowns(rows)) {
            columns.add(new Column("found." + name, result -> result.unknowns().get(name)));
            columns.add(new Column(
                    "standard_error." + name, result -> result.standardErrors().get(name)));
        }
        return columns;
    }

    private static List<Double> eigenvalues(Result result) {
        return Objects.requireNonNullElse(result.eigenvalues(), List.of());
    }
}
