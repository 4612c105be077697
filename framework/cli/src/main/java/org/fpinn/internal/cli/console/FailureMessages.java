package org.fpinn.internal.cli.console;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.store.Memory;
import org.fpinn.internal.runtime.store.RunFailedException;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NotFiniteException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into a message and an exit code. Only a fault in fpinn itself prints a stack trace. */
public final class FailureMessages {
    private FailureMessages() {}

    public static int usage(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        PrintWriter err = command.getErr();
        err.println(fault.getMessage());
        UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** Returns what {@link #report} would print. */
    public static String describe(Throwable failure, Registry registry) {
        if (failure instanceof RunFailedException) {
            return String.valueOf(failure.getMessage());
        }
        var text = new StringWriter();
        report(failure, Optional.of(registry), new PrintWriter(text));
        return text.toString().strip();
    }

    /** The registry is the one that the command had loaded by then, if any. */
    public static int report(Throwable failure, Optional<Registry> registry, PrintWriter err) {
        for (Throwable cause : Throwables.getCausalChain(failure)) {
            switch (cause) {
                case BadInputException _ -> {
                    err.println(cause.getMessage());
                    return ExitCode.USAGE;
                }
                case InvalidOptionException refusal -> {
                    err.println((refusal.key().isEmpty() ? "" : refusal.key() + ": ") + refusal.getMessage());
                    return ExitCode.USAGE;
                }
                case NotFiniteException _ -> {
                    err.println(cause.getMessage());
                    return ExitCode.SOFTWARE;
                }
                case OutOfMemoryError _ -> {
                    err.println("out of memory with a heap of "
                            + Memory.describe(Runtime.getRuntime().maxMemory())
                            + "; allow more, as in JAVA_OPTS=-Xmx8g, or make the problem smaller");
                    return ExitCode.SOFTWARE;
                }
                default -> {}
            }
        }
        Optional<String> blame = registry.flatMap(loaded -> loaded.blame(failure));
        if (blame.isPresent()) {
            err.println(blame.get());
        } else if (failure instanceof IOException) {
            err.println("cannot read or write: " + failure);
        } else if (failure instanceof UncheckedIOException) {
            err.println("cannot read or write: " + failure.getMessage());
        } else {
            err.println("fpinn failed; please report this with the run file and the lines below");
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }
}
