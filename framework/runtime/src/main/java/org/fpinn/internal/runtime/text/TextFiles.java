package org.fpinn.internal.runtime.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.NearestName;

/** Opens users' text files, whatever their encoding. A file that cannot be read is bad input. */
public final class TextFiles {
    /** The most that is held in memory at once. Streamed tables have no limit. */
    public static final int MAX_BYTES = 64 << 20;

    private static final int MOST_NEIGHBOURS = 1000;

    private TextFiles() {}

    public static String read(Path file) {
        return decode(file.toString(), bytes(file));
    }

    public static byte[] bytes(Path file) {
        try (InputStream in = open(file)) {
            if (Files.size(file) <= MAX_BYTES) {
                // A pipe has no size until it has been read.
                byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                if (bytes.length <= MAX_BYTES) {
                    return bytes;
                }
            }
            throw new BadInputException(file + ": the file is larger than the limit of " + (MAX_BYTES >> 20)
                    + " MB; check that it is the right one, or thin it out");
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    /** Decodes a file's bytes, without any byte-order mark. The name is for messages. */
    public static String decode(String name, byte[] bytes) {
        try (Reader reader = new DecodingReader(name, new ByteArrayInputStream(bytes))) {
            return reader.readAllAsString();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder; name a file in it");
        }
        try {
            return Files.newInputStream(file);
        } catch (NoSuchFileException e) {
            String hint = NearestName.hint(String.valueOf(file.getFileName()), neighbours(file));
            throw new BadInputException(
                    file + ": there is no such file" + (hint.isEmpty() ? "; check the path" : hint), e);
        } catch (IOException e) {
            throw unreadable(file.toString(), e);
        }
    }

    static BadInputException unreadable(String name, IOException cause) {
        String reason = cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
        return new BadInputException(name + ": the file cannot be read (" + reason + ")", cause);
    }

    private static List<String> neighbours(Path file) {
        try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling("."))) {
            return files.limit(MOST_NEIGHBOURS)
                    .map(neighbour -> String.valueOf(neighbour.getFileName()))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** Returns what a data file's contents come to. Line ends are left out of a text, since version control and file transfers change them. */
    public static byte[] essence(String name, byte[] bytes) {
        return NumpyArray.startsOne(bytes)
                ? bytes
                : decode(name, bytes).replace("\r\n", "\n").getBytes(UTF_8);
    }
}
