package org.fpinn.internal.runtime.describe;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.RunFileKeys.DataOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.EigenvalueOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.ObservationOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TermOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.TopOptions;
import org.fpinn.internal.runtime.document.RunFileKeys.UnknownOptions;
import org.fpinn.internal.runtime.document.YamlNode;
import org.fpinn.internal.runtime.document.YamlReader;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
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
        RunFileKeys.SHARED_SECTIONS.forEach((section, record) -> general.addAll(rows(section + ".", record)));
        general.addAll(rows("unknowns.NAME.", UnknownOptions.class));
        general.addAll(rows("observations.", ObservationOptions.class));
        table(page, general);
        for (ExtensionPoint point : registry.points()) {
            page.append("\n## ")
                    .append(point.heading())
                    .append("\n\nSelected by `")
                    .append(point.key())
                    .append("`.");
            List<String> defaults = defaults(point, registry);
            page.append(defaults.isEmpty() ? "\n" : " The default is `" + String.join("`, `", defaults) + "`.\n");
            for (Registered extension : registry.all(point)) {
                page.append("\n### ").append(extension.name()).append("\n\n");
                page.append(escape(extension.description()));
                page.append(
                        extension.hasTopLevelOptions()
                                ? " Its keys stand at the top level of a run file, and a file that sets one and names no method gets this method.\n"
                                : "\n");
                table(page, rows("", extension.extension().options()));
            }
        }
        return page.toString();
    }

    /** Describes one extension and its options. */
    public static String text(Registered extension, Registry registry) {
        var text = new StringBuilder("  " + extension.name());
        text.append(defaults(extension.point(), registry).contains(extension.name()) ? " (default)" : "");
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

    private static List<String> defaults(ExtensionPoint point, Registry registry) {
        return registry.optionAt(point).filter(OptionSpec::hasDefault).stream()
                .flatMap(spec -> new Entry(
                                "", YamlReader.value(spec.option().byDefault(), new YamlNode.Origin(spec.key(), 0)))
                        .items().stream())
                .map(item -> item.typed().get("type").node().plain().toString())
                .toList();
    }

    private static List<Row> rows(String prefix, Class<?> record) {
        List<Row> rows = new ArrayList<>();
        OptionSpec.byPath(record)
                .forEach((path, spec) -> rows.add(new Row(
                        prefix + path,
                        spec.type().describe() + (spec.range().isEmpty() ? "" : ", " + spec.range()),
                        spec.hasDefault()
                                ? "`" + spec.option().byDefault() + "`"
                                : spec.optional() ? "optional" : "required",
                        spec.option().help())));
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
