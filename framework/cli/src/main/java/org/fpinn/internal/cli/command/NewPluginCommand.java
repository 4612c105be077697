package org.fpinn.internal.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Parameters;

@Command(
        name = "new-plugin",
        description = "Start a plugin: a Maven project with an operator, its test and a run file.")
public final class NewPluginCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A new or empty folder. The plugin takes its name.")
    private Path folder = Path.of("");

    @Override
    public Integer call() {
        String name = PluginTemplate.write(folder);
        PrintWriter err = err();
        err.println("Wrote the plugin " + name + " to " + folder + ". In that folder, run:");
        err.println("  mvn package");
        err.println("  fpinn run run.yaml --plugins target");
        return ExitCode.OK;
    }
}
