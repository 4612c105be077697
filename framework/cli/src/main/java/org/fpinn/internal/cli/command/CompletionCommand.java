package org.fpinn.internal.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(name = "completion", description = "Print a completion script for bash and zsh.")
public final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("fpinn", spec().root().commandLine()));
        return ExitCode.OK;
    }
}
