package org.fpinn.internal.runtime.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.sweep.Row;
import org.jspecify.annotations.Nullable;

/**
 * The cases of a sweep that differ only in their seed.
 *
 * @param number its row in the comparison, from 1
 */
record SeedGroup(int number, Map<String, String> setting, List<Row> rows) {
    static List<SeedGroup> of(List<Row> rows) {
        Map<Map<String, String>, List<Row>> bySetting = new LinkedHashMap<>();
        rows.forEach(row ->
                bySetting.computeIfAbsent(row.setting(), _ -> new ArrayList<>()).add(row));
        List<SeedGroup> groups = new ArrayList<>();
        bySetting.forEach((setting, members) -> groups.add(new SeedGroup(groups.size() + 1, setting, members)));
        return groups;
    }

    /** Returns the mean of a measure over the completed cases, and its sample standard deviation if there are several. */
    static String summary(
            List<Row> rows, Function<Result, @Nullable Double> measure, String meanFormat, String spreadFormat) {
        List<Double> measured = new ArrayList<>();
        int completed = 0;
        for (Row row : rows) {
            Result result = row.result();
            if (row.isCompleted() && result != null) {
                completed++;
                Double value = measure.apply(result);
                if (value != null) {
                    measured.add(value);
                }
            }
        }
        if (measured.isEmpty()) {
            return "";
        }
        double[] values = measured.stream().mapToDouble(Double::doubleValue).toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double squares =
                Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
        String spread = values.length == 1
                ? ""
                : " ± " + String.format(Locale.ROOT, spreadFormat, Math.sqrt(squares / (values.length - 1)));
        return String.format(Locale.ROOT, meanFormat, mean)
                + spread
                + (values.length < completed ? " (of " + values.length + ")" : "");
    }
}
