package org.fpinn.internal.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "new-plugin",
        description = "Start a plugin: a Maven project with a working extension, its test and a run file.")
public final class NewPluginCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "A new or empty folder. The plugin takes its name.")
    private Path folder = Path.of("");

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            completionCandidates = Kinds.class,
            description = "What the plugin adds: operator (the default), domain, method or activation.")
    private String kind = PluginTemplate.KINDS.getFirst();

    /** The values that a shell offers for the kind. */
    static final class Kinds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return PluginTemplate.KINDS.iterator();
        }
    }

    @Override
    public Integer call() {
        String name = PluginTemplate.write(folder, kind);
        PrintWriter err = err();
        err.println("Wrote the plugin " + name + " to " + folder + ". In that folder, run:");
        err.println("  mvn package");
        err.println("  fpinn run run.yaml --plugins target");
        return ExitCode.OK;
    }
}
