package org.fpinn.internal.runtime.describe;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.core.problem.TrainingOptions;
import org.fpinn.internal.core.problem.TrialOptions;
import org.fpinn.internal.runtime.document.Defaults;
import org.fpinn.internal.runtime.document.RunFileKeys.DataOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.EigenvalueOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TermOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.plugin.OptionType;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.internal.runtime.plugin.Registry;

/** Describes every option, as Markdown for the manual or as plain text for a terminal. */
public final class Reference {
    private Reference() {}

    private record Row(String key, String value, String byDefault, String help) {}

    public static String markdown(Registry registry) {
        var page = new StringBuilder("""
                # Options

                These are the keys within the sections of a run file. [Run files](run-files.md#sections) lists the sections themselves,
                such as `parameters`, `sweep` and `plugins`. Any number may also be a parameter's name or a formula of parameters, and one
                value serves for a list of one. This page is the output of `fpinn plugins --markdown`; add
                `--plugins DIR` for the options of your own plugins.

                ## General keys
                """);
        List<Row> general = new ArrayList<>(rows("", TopOptions.class));
        general.addAll(rows("equation.", DataOptions.class));
        general.addAll(rows("equation.terms[i].", TermOptions.class));
        general.addAll(rows("eigenvalues.", EigenvalueOptions.class));
        general.addAll(rows("trial.", TrialOptions.class));
        general.addAll(rows("training.", TrainingOptions.class));
        general.addAll(rows("unknowns.NAME.", UnknownOptions.class));
        general.addAll(rows("observations.", ObservationOptions.class));
        table(page, general);
        for (ExtensionPoint point : ExtensionPoint.values()) {
            page.append("\n## ")
                    .append(point.heading())
                    .append("\n\nSelected by `")
                    .append(point.key())
                    .append("`.");
            List<String> defaults = defaults(point);
            page.append(defaults.isEmpty() ? "\n" : " The default is `" + String.join("`, `", defaults) + "`.\n");
            for (Registered extension : registry.all(point)) {
                page.append("\n### ").append(extension.name()).append("\n\n");
                page.append(escape(extension.description())).append('\n');
                table(page, rows("", extension.extension().options()));
            }
        }
        return page.toString();
    }

    /** Describes one extension and its options. */
    public static String text(Registered extension) {
        var text = new StringBuilder("  " + extension.name());
        text.append(defaults(extension.point()).contains(extension.name()) ? " (default)" : "");
        text.append("  [")
                .append(extension.plugin().id())
                .append(' ')
                .append(extension.plugin().version())
                .append("]\n");
        text.append("    ").append(extension.description()).append('\n');
        for (Row row : rows("", extension.extension().options())) {
            String byDefault = row.byDefault().replace("`", "");
            text.append("      ").append(row.key()).append(": ").append(row.value());
            text.append(row.byDefault().startsWith("`") ? "; default " : "; ")
                    .append(byDefault)
                    .append('\n');
            text.append("          ").append(row.help()).append('\n');
        }
        return text.toString();
    }

    private static List<String> defaults(ExtensionPoint point) {
        String name = Defaults.NAMES.get(point);
        return point == ExtensionPoint.FEATURES ? Defaults.FEATURES : name == null ? List.of() : List.of(name);
    }

    private static List<Row> rows(String prefix, Class<?> record) {
        List<Row> rows = new ArrayList<>();
        for (OptionSpec spec : OptionSpec.of(record)) {
            String key = prefix + spec.key();
            rows.add(new Row(
                    key,
                    spec.type().describe() + (spec.range().isEmpty() ? "" : ", " + spec.range()),
                    spec.hasDefault()
                            ? "`" + spec.option().byDefault() + "`"
                            : spec.optional() ? "optional" : "required",
                    spec.option().help()));
            OptionType innermost = spec.type().innermost();
            if (innermost.kind() == OptionType.Kind.RECORD) {
                rows.addAll(rows(key + "[i]".repeat(spec.type().depth()) + ".", innermost.javaClass()));
            }
        }
        return rows;
    }

    private static void table(StringBuilder page, List<Row> rows) {
        page.append(rows.isEmpty() ? "" : "\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
        for (Row row : rows) {
            page.append(String.join(
                    " | ",
                    "| `" + row.key() + "`",
                    row.value(),
                    row.byDefault().replace("|", "\\|"),
                    escape(row.help())));
            page.append(" |\n");
        }
    }

    private static String escape(String text) {
        return text.replaceAll("[\\\\|*<]", "\\\\$0");
    }
}
