package org.fpinn.internal.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;

/** Unpacks a project of sdk/template, which comes with the jars that it builds against. */
final class PluginTemplate {
    /** The kinds of project, with the default first. Each is a folder of the archive. */
    static final List<String> KINDS = List.of("operator", "domain", "method", "activation");

    /** The folder of the archive whose files belong to every kind. */
    private static final String COMMON = "common";

    private static final String RESOURCE = "/META-INF/fpinn/template.zip";
    private static final String PLACEHOLDER = "PLUGIN_NAME";

    private PluginTemplate() {}

    /** Writes the project into a new or empty folder, overwriting nothing, and returns the plugin's name. */
    static String write(Path folder, String kind) {
        if (!KINDS.contains(kind)) {
            throw new BadInputException("--kind is '" + kind + "'; it must be one of " + String.join(", ", KINDS));
        }
        String name = nameFor(folder);
        try (InputStream template = PluginTemplate.class.getResourceAsStream(RESOURCE)) {
            if (template == null) {
                throw new IllegalStateException("this build of fpinn lacks the plugin template; run mvn package");
            }
            requireVacant(folder);
            unpack(new ZipInputStream(template), kind, folder, name);
        } catch (IOException e) {
            throw new BadInputException(
                    folder + ": cannot write the project: " + Disk.reason(e) + "; choose another folder", e);
        }
        return name;
    }

    /** A folder with only hidden files, such as a fresh repository's .git, counts as empty. */
    private static void requireVacant(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": this is a file; name a new or empty folder");
        }
        try (Stream<Path> entries = Files.list(folder)) {
            if (entries.anyMatch(entry -> !isHidden(entry))) {
                throw new BadInputException(folder + ": this folder already holds files; name a new or empty one");
            }
        }
    }

    private static void unpack(ZipInputStream zip, String kind, Path folder, String name) throws IOException {
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
            int slash = entry.getName().indexOf('/');
            String part = entry.getName().substring(0, slash);
            if (!part.equals(COMMON) && !part.equals(kind)) {
                continue;
            }
            Path file = folder.resolve(entry.getName().substring(slash + 1));
            if (isHidden(file) && Files.exists(file)) {
                continue;
            }
            byte[] bytes = zip.readAllBytes();
            if (!entry.getName().endsWith(".jar")) {
                bytes = new String(bytes, UTF_8).replace(PLACEHOLDER, name).getBytes(UTF_8);
            }
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, bytes, CREATE_NEW);
        }
    }

    private static boolean isHidden(Path file) {
        return String.valueOf(file.getFileName()).startsWith(".");
    }

    /** The folder's name as a Maven artifact's. Names that start with fpinn- are left to the bundled plugins. */
    private static String nameFor(Path folder) {
        String typed = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "");
        String name = Normalizer.normalize(typed, Normalizer.Form.NFD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        return name.isEmpty() ? "my-plugin" : name.startsWith("fpinn-") ? "my-" + name : name;
    }
}
