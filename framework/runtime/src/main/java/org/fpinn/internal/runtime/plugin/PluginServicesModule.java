package org.fpinn.internal.runtime.plugin;

import com.google.inject.AbstractModule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.formula.Formula;
import org.fpinn.internal.runtime.formula.Scope;
import org.fpinn.spi.Field;
import org.fpinn.spi.Formulas;
import org.fpinn.spi.Installation;
import org.fpinn.spi.InvalidOptionException;

/** Binds the services that a plugin's constructor may ask for. */
final class PluginServicesModule extends AbstractModule {
    static final List<Class<?>> SERVICES = List.of(Formulas.class, Installation.class);

    private final List<Path> outsideJars;

    PluginServicesModule(List<Path> outsideJars) {
        this.outsideJars = outsideJars;
    }

    @Override
    protected void configure() {
        bind(Formulas.class).toInstance(PluginServicesModule::parse);
        bind(Installation.class).toInstance(new LocalInstallation(outsideJars));
    }

    private static Field parse(String text, int dimension) {
        try {
            return Formula.parse(text, new Scope(dimension, Map.of(), Map.of(), true, List.of()))
                    .field();
        } catch (BadInputException e) {
            throw new InvalidOptionException("", String.valueOf(e.getMessage()));
        }
    }

    /** The launchers name the folder of the bundled plugins, which lies in the installation. */
    private record LocalInstallation(List<Path> outsideJars) implements Installation {
        private static Path part(String name) {
            return Path.of(System.getProperty(BundledJars.FOLDER, ""))
                    .toAbsolutePath()
                    .resolveSibling(name);
        }

        @Override
        public boolean hasLauncher() {
            return System.getProperty(BundledJars.FOLDER) != null && Files.exists(part("bin/fpinn"));
        }

        @Override
        public void copyTo(Path folder) throws IOException {
            for (String name : List.of("bin", "lib", "plugins")) {
                Disk.copy(part(name), folder.resolve(name));
            }
            for (int i = 0; i < outsideJars.size(); i++) {
                Disk.copy(outsideJars.get(i), folder.resolve("outside/" + i + ".jar"));
            }
        }
    }
}
