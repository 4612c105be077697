package org.fpinn.internal.cli.command;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.wiring.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The option that all commands inherit, and the services over the plugins that it names. */
public abstract class PluginFolders {
    private final Set<Path> folders = new LinkedHashSet<>();
    private @Nullable Services services;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Also load the plugin jars in this folder. May be repeated.")
    final void add(List<Path> named) {
        folders.addAll(named);
    }

    final Services services() {
        if (services == null) {
            services = Services.of(Registry.load(List.copyOf(folders)));
        }
        return services;
    }

    /** Returns the plugins, if the command came as far as loading them. */
    public final Optional<Registry> loaded() {
        return Optional.ofNullable(services).map(Services::registry);
    }
}
