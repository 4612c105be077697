package org.fpinn.internal.runtime.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the jars of the bundled plugins. The launchers name a folder that holds them, from which a user may
 * remove plugins that are not needed. A program that only has this
 * library on its class path gets temporary copies of the ones embedded in it.
 */
final class BundledJars {
    static final String FOLDER = "fpinn.bundled";

    private static final String RESOURCES = "/META-INF/fpinn/";

    private static @Nullable List<Path> jars;

    private BundledJars() {}

    static synchronized List<Path> paths() {
        if (jars == null) {
            List<String> names = text("plugins/index.txt").lines().toList();
            String folder = System.getProperty(FOLDER);
            jars = folder == null
                    ? extract(names)
                    : names.stream()
                            .map(Path.of(folder)::resolve)
                            .filter(Files::exists)
                            .toList();
        }
        return jars;
    }

    static String version() {
        return text("version.txt");
    }

    private static List<Path> extract(List<String> names) {
        try {
            Path folder = Files.createTempDirectory("fpinn-plugins");
            folder.toFile().deleteOnExit();
            List<Path> copies = new ArrayList<>();
            for (String name : names) {
                Path copy = folder.resolve(name);
                copy.toFile().deleteOnExit();
                try (InputStream jar = open("plugins/" + name)) {
                    Files.copy(jar, copy);
                }
                copies.add(copy);
            }
            return List.copyOf(copies);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot unpack the bundled plugins; set java.io.tmpdir to a writable folder with free space", e);
        }
    }

    private static String text(String name) {
        try (InputStream stream = open(name)) {
            return new String(stream.readAllBytes(), UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputStream open(String name) {
        InputStream stream = BundledJars.class.getResourceAsStream(RESOURCES + name);
        if (stream == null) {
            throw new IllegalStateException(
                    RESOURCES + name + " is not on the class path; build fpinn-runtime with Maven");
        }
        return stream;
    }
}
