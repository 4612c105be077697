package org.fpinn.internal.cli.console;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Outcome;
import org.jspecify.annotations.Nullable;

/** The lines that {@code fpinn run} prints before and after solving. */
public final class RunSummary {
    private RunSummary() {}

    public static List<String> opening(Solve solve, Path folder) {

        List<String> lines = new ArrayList<>();
        lines.add("Solving into " + folder + " with "
                + solve.plan().method().synopsis().title() + " on " + solve.device() + ".");
        lines.addAll(solve.notes());
        return lines;
    }

    /** Returns what to know or do about an outcome, as the end of a sentence on how long the run was. */
    private static String advice(Outcome outcome) {
        return switch (outcome) {
            case STEPS -> ", at the limit training.steps.";
            case MAX_SECONDS -> ", at the limit training.max-seconds.";
            case TOLERANCE -> ", at the limit training.tolerance.";
            case ACCURACY -> ", within the accuracy.";
            case SIZE -> ", at the largest size that is allowed.";
            case STALLED -> ", when refining no longer helped.";
            case INTERRUPT -> ". Add --resume to the same command to continue.";
            case NOT_FINITE -> ". The last good state is kept.";
        };
    }

    public static List<String> closing(ConfiguredMethod<?> method, Result result, Path folder) {
        MethodType.Synopsis synopsis = method.synopsis();
        String course = result.steps()
                + (result.steps() == 1 ? " step" : " steps")
                + format(" and %.1f s of ", result.seconds())
                + synopsis.activity();
        List<String> lines = new ArrayList<>();
        String status = result.status().word();
        lines.add(Character.toUpperCase(status.charAt(0)) + status.substring(1) + " after " + course
                + advice(result.stoppedBy()));
        Double byVolume = result.relativeL2ErrorByVolume();
        add(lines, "relative L2 error", result.relativeL2Error());
        add(lines, "  by volume", byVolume == null || byVolume.equals(result.relativeL2Error()) ? null : byVolume);
        Double estimate = result.estimatedError();
        if (estimate != null) {
            lines.add(row("estimated error", format("%.1e", estimate)));
        }
        result.verdict().ifPresent(verdict -> lines.add(row("converged", verdict)));
        add(lines, "misfit", result.misfit());
        add(lines, "relative residual", result.relativeResidual());
        List<Double> eigenvalues = Objects.requireNonNullElse(result.eigenvalues(), List.of());
        IntStream.range(0, eigenvalues.size())
                .forEach(k -> lines.add(row("eigenvalue " + (k + 1), format("%.9g", eigenvalues.get(k)))));
        result.unknowns().forEach((name, value) -> {
            Double error = result.standardErrors().get(name);
            lines.add(row(name, format("%.8g", value) + (error == null ? "" : format(" +- %.2g", error))));
        });
        new TreeMap<>(synopsis.details()).forEach((label, value) -> lines.add(row(label, value)));
        lines.add(row("run folder", folder.toString()));
        result.warnings().forEach(warning -> lines.add("warning: " + warning));
        return lines;
    }

    /** Returns a duration as 4:05 or 2:04:05. */
    static String clock(double seconds) {
        long whole = Math.round(seconds);
        return whole < 3600
                ? String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    private static void add(List<String> lines, String label, @Nullable Double value) {
        if (value != null) {
            lines.add(row(label, format("%.3e", value)));
        }
    }

    private static String row(String label, String value) {
        return String.format(Locale.ROOT, "  %-18s %s", label, value);
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
