package org.fpinn.internal.runtime.report;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.plot.Pdf;
import org.fpinn.internal.runtime.report.Page.Cell;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.sweep.ResultsTable;
import org.fpinn.internal.runtime.sweep.Row;
import org.jspecify.annotations.Nullable;

/** Writes a sweep's {@code report.html}: the comparison over seeds, the convergence curves, and every case. */
public final class SweepReport {
    private static final int LONGEST_VALUE = 60;
    private static final int MOST_UNKNOWNS = 12;
    private static final int MOST_WARNINGS = 50;

    private final Path folder;
    private final List<String> keys;
    private final List<Row> rows;
    private final List<Measure> measures = new ArrayList<>();

    private record Measure(String name, Function<Result, @Nullable Double> value, String mean, String spread) {
        Cell of(List<Row> members) {
            return new Cell(SeedGroup.summary(members, value, mean, spread));
        }
    }

    private SweepReport(Path folder, List<String> keys, List<Row> rows) {
        this.folder = folder;
        this.keys = keys;
        this.rows = rows;
        measures.add(new Measure("relative L2 error", Result::relativeL2Error, "%.2e", "%.1e"));
        if (rows.stream()
                .map(Row::result)
                .filter(Objects::nonNull)
                .anyMatch(result -> !Objects.equals(result.relativeL2Error(), result.relativeL2ErrorByVolume()))) {
            measures.add(new Measure("error by volume", Result::relativeL2ErrorByVolume, "%.2e", "%.1e"));
        }
        measures.add(new Measure("estimated error", Result::estimatedError, "%.2e", "%.1e"));
        measures.add(new Measure(
                "share converged", result -> Boolean.TRUE.equals(result.converged()) ? 1.0 : 0.0, "%.2f", "%.2f"));
        measures.add(new Measure("relative residual", Result::relativeResidual, "%.2e", "%.1e"));
        ResultsTable.unknowns(rows).stream()
                .limit(MOST_UNKNOWNS)
                .forEach(name -> measures.add(
                        new Measure(name + " found", result -> result.unknowns().get(name), "%.7g", "%.2g")));
        measures.add(new Measure("steps", result -> (double) result.steps(), "%.0f", "%.0f"));
        measures.add(new Measure("seconds", Result::seconds, "%.1f", "%.1f"));
        measures.removeIf(measure -> measure.of(rows).text().isEmpty());
    }

    /** Writes the report into the sweep's folder, and returns a line for each plot that could not be drawn. */
    public static List<String> write(Path folder, List<String> keys, List<Row> rows) throws IOException {
        try (Pdf pdf = new Pdf()) {
            Page page = Page.of(folder);
            Plots plots = new Plots(folder, page, pdf);
            new SweepReport(folder, keys, rows).fill(page, plots);
            Disk.replace(folder.resolve(Report.PAGE), page.bytes());
            return plots.omissions();
        }
    }

    private void fill(Page page, Plots plots) throws IOException {
        List<SeedGroup> groups = SeedGroup.of(rows);
        List<String> settingKeys =
                keys.stream().filter(key -> !key.equals(Row.SEED)).toList();
        if (!rows.stream().allMatch(Row::isCompleted)) {
            page.warning("Only " + completed(rows) + " cases completed. The others are left out of the means.");
        }
        if (rows.stream().anyMatch(row -> row.isCompleted() && !row.message().isEmpty())) {
            page.warning("Some completed cases have warnings, which are listed at the end.");
        }
        page.heading("Comparison");
        page.table(
                header(settingKeys, "completed"),
                groups.stream()
                        .map(group -> line(group, settingKeys, group.rows(), new Cell(completed(group.rows()))))
                        .toList());
        page.note("The mean ± the sample standard deviation over the seeds that completed. Seconds are of training.");
        plots.add("Convergence", new SweepFigures(folder, settingKeys).of(groups));

        page.heading("Cases");
        List<List<Cell>> lines = new ArrayList<>();
        for (SeedGroup group : groups) {
            group.rows().forEach(row -> lines.add(line(group, keys, List.of(row), status(row))));
        }
        page.table(header(keys, "status"), lines);
        page.note("The file results.csv has every case in full.");
        rows.stream()
                .filter(row -> !row.message().isEmpty())
                .limit(MOST_WARNINGS)
                .forEach(row -> page.warning(row.source().describe() + ": " + row.message()));
    }

    private List<String> header(List<String> shownKeys, String state) {
        List<String> header = new ArrayList<>(List.of("#"));
        header.addAll(shownKeys);
        header.add(state);
        measures.forEach(measure -> header.add(measure.name()));
        return header;
    }

    private List<Cell> line(SeedGroup group, List<String> shownKeys, List<Row> members, Cell state) {
        List<Cell> cells = new ArrayList<>(List.of(new Cell(Integer.toString(group.number()))));
        for (String key : shownKeys) {
            String value = members.getFirst().source().values().getOrDefault(key, "");
            cells.add(new Cell(Ascii.truncate(value, LONGEST_VALUE, "...")));
        }
        cells.add(state);
        measures.forEach(measure -> cells.add(measure.of(members)));
        return cells;
    }

    private Cell status(Row row) {
        String link = row.folder() + "/" + Report.PAGE;
        return new Cell(row.status(), Files.exists(folder.resolve(link)) ? link : "");
    }

    private static String completed(List<Row> members) {
        return members.stream().filter(Row::isCompleted).count() + " of " + members.size();
    }
}
