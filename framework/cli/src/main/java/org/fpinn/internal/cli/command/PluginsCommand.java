package org.fpinn.internal.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;
import org.fpinn.internal.runtime.describe.Reference;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registered;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "List the extensions and their options.")
public final class PluginsCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "List only the extensions with these names.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--markdown", description = "Print the whole reference, general keys included, as Markdown.")
    private boolean markdown;

    @Override
    public Integer call() {
        if (markdown) {
            out().print(Reference.markdown(registry()));
            return ExitCode.OK;
        }
        List<String> known = registry().points().stream()
                .flatMap(point -> registry().all(point).stream())
                .map(Registered::name)
                .toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException("no extension is named '" + name + "'" + NearestName.hint(name, known));
            }
        }
        for (ExtensionPoint point : registry().points()) {
            List<String> listed = registry().all(point).stream()
                    .filter(extension -> names.isEmpty() || names.contains(extension.name()))
                    .map(extension -> Reference.text(extension, registry()))
                    .toList();
            if (!listed.isEmpty()) {
                out().println(point.heading() + " (" + point.key() + ")\n" + String.join("", listed));
            }
        }
        return ExitCode.OK;
    }
}
