package org.fpinn.internal.cli.command;

import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.InvalidOptionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

@Command(name = "devices", description = "List the devices of each backend.")
public final class DevicesCommand extends Subcommand {
    @Override
    public Integer call() {
        for (Registered backend : registry().all(ExtensionPoint.BACKEND)) {
            try {
                ((BackendType<?>) backend.extension())
                        .devices()
                        .forEach(device -> out().println(backend.name() + ": " + device));
            } catch (InvalidOptionException e) {
                out().flush();
                err().println(backend.name() + ": no device: " + e.getMessage());
            }
        }
        return ExitCode.OK;
    }
}
