package org.fpinn.internal.cli.command;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What all commands share. A command returns its exit code, and throws BadInputException for code 2. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    /** Standard output, for data. */
    final PrintWriter out() {
        return spec().commandLine().getOut();
    }

    /** Standard error, for everything else. */
    final PrintWriter err() {
        return spec().commandLine().getErr();
    }

    final Services services() {
        return ((PluginFolders) spec().root().userObject()).services();
    }

    final Registry registry() {
        return services().registry();
    }

    final RunLoader loader() {
        return services().loader();
    }

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }
}
