package org.fpinn.internal.runtime.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plot.Drawing;
import org.fpinn.internal.runtime.plot.Label;
import org.fpinn.internal.runtime.plot.LineChart;
import org.fpinn.internal.runtime.store.History;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.sweep.Row;

/**
 * The overlaid histories of a sweep: a colour for each row of the comparison, and a line for each of its seeds.
 *
 * @param keys the swept keys but for the seed
 */
record SweepFigures(Path folder, List<String> keys) {
    private static final int COLOURS = 6;
    private static final int MOST_PANELS = 60;
    private static final int LONGEST_NAME = 52;

    List<Figure> of(List<SeedGroup> groups) {
        List<List<SeedGroup>> panels = panels(groups.stream()
                .filter(group -> group.rows().stream().anyMatch(this::hasHistory))
                .toList());
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < Math.min(panels.size(), MOST_PANELS); i++) {
            List<SeedGroup> panel = panels.get(i);
            List<String> shared =
                    keys.stream().filter(key -> isShared(key, panel)).toList();
            String values = describe(panel.getFirst(), shared, key -> key);
            String rest = i + 1 == MOST_PANELS && panels.size() > MOST_PANELS ? " Later rows are not drawn." : "";
            String caption = (values.isEmpty() ? "" : " for " + values) + ", a line for each seed." + rest;
            figures.add(new Figure("loss-" + (i + 1), "The loss" + caption, () -> chart("loss", panel, History::loss)));
            if (panel.stream().flatMap(group -> group.rows().stream()).anyMatch(SweepFigures::hasError)) {
                figures.add(new Figure(
                        "error-" + (i + 1),
                        "The error on a small sample" + caption,
                        () -> chart("relative L2 error", panel, History::error)));
            }
        }
        return figures;
    }

    /** With more rows than colours, a panel holds rows that differ only in the last keys, as many of them as fit. */
    private List<List<SeedGroup>> panels(List<SeedGroup> groups) {
        for (int fixed = 0; ; fixed++) {
            List<String> first = keys.subList(0, fixed);
            Map<List<String>, List<SeedGroup>> panels = groups.stream()
                    .collect(Collectors.groupingBy(
                            group ->
                                    first.stream().map(key -> value(group, key)).toList(),
                            LinkedHashMap::new,
                            Collectors.toList()));
            if (fixed + 1 >= keys.size() || panels.values().stream().allMatch(panel -> panel.size() <= COLOURS)) {
                boolean scattered = panels.size() == groups.size();
                return (scattered ? List.of(groups) : List.copyOf(panels.values()))
                        .stream()
                                .flatMap(panel -> Lists.partition(panel, COLOURS).stream())
                                .toList();
            }
        }
    }

    private Drawing chart(String name, List<SeedGroup> panel, Function<History, double[]> column) {
        List<String> differing =
                keys.stream().filter(key -> !isShared(key, panel)).toList();
        List<LineChart.Curve> curves = new ArrayList<>();
        for (SeedGroup group : panel) {
            String values = describe(group, differing, key -> key.replaceFirst(".*\\.", ""));
            curves.add(curve(Ascii.truncate("#" + group.number() + " " + values, LONGEST_NAME, "..."), group, column));
        }
        return new LineChart(Label.of("step"), Label.of(name), true, curves).draw();
    }

    /** A NaN leaves a gap, so one curve with one colour can hold the lines of all seeds. */
    private LineChart.Curve curve(String name, SeedGroup group, Function<History, double[]> column) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (Row row : group.rows().stream().filter(this::hasHistory).toList()) {
            History history = history(row);
            double[] steps = history.steps();
            double[] values = column.apply(history);
            for (int i = 0; i < steps.length; i++) {
                if (!Double.isNaN(values[i])) {
                    x.add(steps[i]);
                    y.add(values[i]);
                }
            }
            x.add(1);
            y.add(Double.NaN);
        }
        return new LineChart.Curve(name, x.build().toArray(), y.build().toArray());
    }

    private History history(Row row) {
        try (Stream<String> lines = Files.lines(historyFile(row), ISO_8859_1)) {
            List<String> header = Splitter.on(',').splitToList(lines.findFirst().orElse(""));
            List<String> unknowns =
                    header.stream().skip(History.FIRST_COLUMNS.size()).toList();
            return History.read(historyFile(row), unknowns, Integer.MAX_VALUE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path historyFile(Row row) {
        return folder.resolve(row.folder()).resolve(RunFolder.HISTORY);
    }

    private boolean hasHistory(Row row) {
        Result result = row.result();
        return result != null && result.steps() > 0 && Files.exists(historyFile(row));
    }

    private static boolean hasError(Row row) {
        Result result = row.result();
        return result != null && result.relativeL2Error() != null;
    }

    private static boolean isShared(String key, List<SeedGroup> panel) {
        return panel.stream().map(group -> value(group, key)).distinct().count() == 1;
    }

    private static String value(SeedGroup group, String key) {
        return group.setting().getOrDefault(key, "");
    }

    private static String describe(SeedGroup group, List<String> shown, Function<String, String> name) {
        return shown.stream()
                .filter(group.setting()::containsKey)
                .map(key -> name.apply(key) + "=" + Ascii.truncate(value(group, key), LONGEST_NAME, "..."))
                .collect(Collectors.joining(", "));
    }
}
