package org.fpinn.internal.runtime.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.Extension;
import org.fpinn.spi.SweepRunner;

/** A jar that declares a plugin, before any of its code has run. */
record PluginJar(Path path, PluginId plugin, List<String> extensionClasses, List<String> runnerClasses) {
    static final String SERVICES = "META-INF/services/" + Extension.class.getName();
    static final String RUNNERS = "META-INF/services/" + SweepRunner.class.getName();

    /** Returns the plugins in a folder, or the one in a jar. Libraries and all else in a build folder are passed over. */
    static List<PluginJar> in(Path folder) {
        if (!Files.exists(folder)) {
            throw new BadInputException("--plugins " + folder + ": there is no such folder");
        }
        List<PluginJar> found;
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.of(folder)) {
            found = files.filter(PluginJar::isCandidate)
                    .sorted()
                    .flatMap(file -> read(file, false).stream())
                    .toList();
        } catch (IOException e) {
            throw new BadInputException("--plugins " + folder + ": cannot read the folder (" + e + ")", e);
        }
        if (found.isEmpty()) {
            throw new BadInputException("--plugins " + folder + ": it holds no plugin, which is a jar with Plugin-Id in"
                    + " its manifest; in a plugin project, run 'mvn package' and name its folder 'target'");
        }
        return found;
    }

    private static boolean isCandidate(Path file) {
        String name = String.valueOf(file.getFileName());
        boolean unshaded = name.startsWith("original-") && Files.exists(file.resolveSibling(name.substring(9)));
        return name.endsWith(".jar")
                && !name.startsWith(".")
                && !name.matches(".*-(sources|javadoc|tests)\\.jar")
                && !unshaded
                && Files.isRegularFile(file);
    }

    static Optional<PluginJar> read(Path path, boolean bundled) {
        try (JarFile jar = new JarFile(path.toFile())) {
            Attributes manifest = Objects.requireNonNullElse(jar.getManifest(), new Manifest())
                    .getMainAttributes();

            String id = manifest.getValue("Plugin-Id");
            String version = manifest.getValue("Plugin-Version");
            if (id == null && jar.getJarEntry(SERVICES) == null && jar.getJarEntry(RUNNERS) == null) {
                return Optional.empty();
            }
            if (id == null || version == null) {
                throw new BadInputException(
                        "plugin " + path + ": its manifest needs both Plugin-Id and Plugin-Version");
            }

            return Optional.of(new PluginJar(
                    path, new PluginId(id, version, bundled), classNames(jar, SERVICES), classNames(jar, RUNNERS)));
        } catch (IOException | SecurityException e) {
            throw new BadInputException(
                    "plugin " + path + ": the jar is corrupt or unreadable (" + e.getMessage()
                            + "); build or copy it again, or remove it",
                    e);
        }
    }

    private static List<String> classNames(JarFile jar, String list) throws IOException {
        JarEntry services = jar.getJarEntry(list);
        if (services == null) {
            return List.of();
        }
        try (InputStream stream = jar.getInputStream(services)) {
            return new String(stream.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
                    .filter(line -> !line.isEmpty())
                    .distinct()
                    .toList();
        }
    }

    BadInputException fault(String cause) {
        return new BadInputException("plugin " + plugin.id() + " (" + path + "): " + cause);
    }
}
