package org.fpinn.internal.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.fpinn.internal.cli.serve.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(name = "serve", hidden = true, description = "Answer the Python package over standard input and output.")
public final class ServeCommand extends Subcommand {
    @Override
    public Integer call() throws InterruptedException {
        // What a plugin prints must not land among the replies.
        System.setOut(System.err);
        new Server(System.in, new FileOutputStream(FileDescriptor.out)).run();
        return ExitCode.OK;
    }
}
