package org.fpinn.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import org.fpinn.internal.cli.command.ApplyCommand;
import org.fpinn.internal.cli.command.BenchmarkCommand;
import org.fpinn.internal.cli.command.CheckCommand;
import org.fpinn.internal.cli.command.CompletionCommand;
import org.fpinn.internal.cli.command.DevicesCommand;
import org.fpinn.internal.cli.command.EvalCommand;
import org.fpinn.internal.cli.command.NewPluginCommand;
import org.fpinn.internal.cli.command.PluginFolders;
import org.fpinn.internal.cli.command.PluginsCommand;
import org.fpinn.internal.cli.command.RunCommand;
import org.fpinn.internal.cli.command.SchemaCommand;
import org.fpinn.internal.cli.command.ServeCommand;
import org.fpinn.internal.cli.command.SweepCommand;
import org.fpinn.internal.cli.command.VerifyCommand;
import org.fpinn.internal.cli.console.FailureMessages;
import org.fpinn.internal.runtime.plugin.Registry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point. Data goes to standard output and all else to standard error. */
@Command(
        name = "fpinn",
        description = "Solves fractional PDEs, in high dimensions and on awkward domains.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            RunCommand.class,
            SweepCommand.class,
            EvalCommand.class,
            ApplyCommand.class,
            CheckCommand.class,
            VerifyCommand.class,
            PluginsCommand.class,
            SchemaCommand.class,
            DevicesCommand.class,
            NewPluginCommand.class,
            BenchmarkCommand.class,
            CompletionCommand.class,
            ServeCommand.class
        })
public final class Main extends PluginFolders {
    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        var out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        var err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.exit(execute(out, err, arguments));
    }

    /** Runs one command in this process and returns its exit code. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        var main = new Main();
        try {
            CommandLine command = new CommandLine(main)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((fault, _) -> FailureMessages.usage(fault))
                    .setExecutionExceptionHandler(
                            (failure, _, _) -> FailureMessages.report(failure, main.loaded(), err));
            if (arguments.length == 0) {
                command.usage(err);
                return ExitCode.USAGE;
            }
            int exitCode = command.execute(arguments);
            if (exitCode == ExitCode.OK && out.checkError()) {
                err.println("cannot write to standard output; is the disk full, or the pipe closed?");
                return ExitCode.SOFTWARE;
            }
            return exitCode;
        } catch (OutOfMemoryError | LinkageError | StackOverflowError failure) {
            return FailureMessages.report(failure, main.loaded(), err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"fpinn " + Registry.version()};
        }
    }
}
