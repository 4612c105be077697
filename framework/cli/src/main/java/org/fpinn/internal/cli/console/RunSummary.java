package org.fpinn.internal.cli.console;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.store.Result;
import org.jspecify.annotations.Nullable;

/** The lines that {@code fpinn run} prints before and after training. */
public final class RunSummary {
    private RunSummary() {}

    public static List<String> opening(Solve solve, Path folder) {
        Settings settings = solve.plan().settings();
        List<String> lines = new ArrayList<>();
        lines.add("Solving into " + folder + " with "
                + (isNetwork(settings)
                        ? scheme(settings) + " and "
                                + settings.optimizer().type().name()
                        : "splines") + " on " + solve.device() + ".");
        lines.addAll(solve.notes());
        return lines;
    }

    private static boolean isNetwork(Settings settings) {
        return settings.trial().space() == Space.NETWORK;
    }

    /** Returns the scheme's name, with each option that picks one of its variants. */
    private static String scheme(Settings settings) {
        Record options = settings.scheme().options();
        StringJoiner variants = new StringJoiner(", ", " (", ")").setEmptyValue("");
        for (OptionSpec spec : OptionSpec.of(options.getClass())) {
            if (spec.valueIn(options) instanceof Enum<?> variant) {
                variants.add(spec.key() + ": " + OptionType.word(variant));
            }
        }
        return settings.scheme().type().name() + variants;
    }

    public static List<String> closing(Settings settings, Result result, Path folder) {
        String course = result.steps()
                + (result.steps() == 1 ? " step" : " steps")
                + format(
                        isNetwork(settings) ? " and %.1f s of training" : " of refinement and %.1f s",
                        result.seconds());
        List<String> lines = new ArrayList<>();
        String status = result.status().word();
        lines.add(Character.toUpperCase(status.charAt(0)) + status.substring(1) + " after " + course
                + result.stoppedBy().advice());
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
        if (isNetwork(settings)) {
            lines.add(row("scheme", scheme(settings)));
        }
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
