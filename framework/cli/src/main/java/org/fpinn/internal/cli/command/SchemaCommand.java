package org.fpinn.internal.cli.command;

import org.fpinn.internal.runtime.describe.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(name = "schema", description = "Print the JSON Schema of run files.")
public final class SchemaCommand extends Subcommand {
    @Override
    public Integer call() {
        out().println(Schema.json(registry()));
        return ExitCode.OK;
    }
}
