package org.fpinn.internal.plugins.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.stream.Stream;

/** The files under a folder, on their way to another machine. */
final class Parcel implements Serializable {
    private static final long serialVersionUID = 1L;

    private final HashMap<String, byte[]> files = new HashMap<>();

    private Parcel() {}

    static Parcel of(Path folder) throws IOException {
        var parcel = new Parcel();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                parcel.files.put(name.replace(folder.getFileSystem().getSeparator(), "/"), Files.readAllBytes(file));
            }
        }
        return parcel;
    }

    void unpackInto(Path folder) throws IOException {
        for (var file : files.entrySet()) {
            Path target = folder.resolve(file.getKey()).normalize();
            if (!target.startsWith(folder.normalize())) {
                throw new IOException(file.getKey() + " lies outside its folder");
            }
            Files.createDirectories(target.resolveSibling(""));
            Files.write(target, file.getValue());
        }
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            paths.sorted(Comparator.reverseOrder())
                    .forEach(path -> path.toFile().delete());
        }
    }
}
