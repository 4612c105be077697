package org.fpinn.internal.cli.console;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fpinn.internal.runtime.report.Report;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.sweep.Job;
import org.fpinn.internal.runtime.sweep.Row;
import org.fpinn.internal.runtime.sweep.StagedCases;
import org.fpinn.internal.runtime.sweep.SweepFolder;

/** The lines that {@code fpinn sweep} prints. */
public record SweepSummary(PrintWriter err) implements StagedCases.Listener {
    public static final String RETRY = "Start the sweep again to try once more.";

    @Override
    public void note(String sentence) {
        err.println(sentence);
    }

    @Override
    public void ended(int number, int count, Job job, Row row) {
        note(heading(number, count, job));
        note(outcome(row));
    }

    public static String opening(SweepFolder sweep) {
        List<Row> rows = sweep.rows();
        long done = rows.stream().filter(Row::hasEnded).count();
        return "Sweeping into " + sweep.path() + ": " + rows.size() + (rows.size() == 1 ? " case" : " cases")
                + (done == 0 ? "" : ", " + done + " already done") + ".";
    }

    public static String heading(int number, int count, Job job) {
        return "[" + number + "/" + count + "] " + job.source().describe();
    }

    public static String outcome(Row row) {
        var line = new StringBuilder("  " + row.status());
        Result result = row.result();
        if (result != null && row.failure().isEmpty()) {
            line.append(" after step ").append(result.steps());
            if (result.relativeL2Error() != null) {
                line.append(String.format(Locale.ROOT, ", relative L2 error %.3e", result.relativeL2Error()));
            }
            if (result.estimatedError() != null) {
                line.append(String.format(Locale.ROOT, ", estimated error %.1e", result.estimatedError()));
            } else if (result.relativeResidual() != null) {
                line.append(String.format(Locale.ROOT, ", relative residual %.3e", result.relativeResidual()));
            }
        }
        return line + (row.message().isEmpty() ? "" : ": " + row.message());
    }

    public static List<String> closing(SweepFolder sweep) {
        Map<String, Long> counts =
                sweep.rows().stream().collect(Collectors.groupingBy(Row::status, TreeMap::new, Collectors.counting()));
        String tally = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
        return List.of(
                "Cases: " + tally + "."
                        + (sweep.unfinished().isEmpty() ? "" : " Give the same command again to continue."),
                "  table   " + sweep.path().resolve(SweepFolder.RESULTS),
                "  report  " + sweep.path().resolve(Report.PAGE));
    }
}
