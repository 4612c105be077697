package org.fpinn.internal.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.disk.Disk.Content;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.jspecify.annotations.Nullable;

/** Sends a command's data to standard output, or to a file that is replaced only once it is whole. */
public final class Output {
    private Output() {}

    /** Writes UTF-8 to the file or, if there is none, to standard output. */
    public static void text(@Nullable Path file, PrintWriter standard, Content<Writer> content) {
        if (file != null) {
            bytes(file, stream -> {
                Writer writer = new OutputStreamWriter(stream, UTF_8);
                content.writeTo(writer);
                writer.flush();
            });
            return;
        }
        try {
            content.writeTo(standard);
            CsvWriter.flush(standard);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    public static void bytes(Path file, Content<OutputStream> content) {
        if (Files.isDirectory(file)) {
            throw new BadInputException("--out " + file + " is a folder; name a file");
        }
        if (!Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException("--out " + file + ": there is no folder " + file.getParent() + "; create it");
        }
        try {
            if (Files.exists(file) && (!Files.isRegularFile(file) || isDescriptor(file))) {
                // A pipe or a device must be written to, not replaced.
                try (OutputStream stream =
                        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND))) {
                    content.writeTo(stream);
                }
            } else {
                Disk.replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (AccessDeniedException e) {
            throw new BadInputException("--out " + file + ": permission denied; choose another place", e);
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Refuses an output file that is one of the command's inputs. */
    public static void requireOther(@Nullable Path file, Path input) {
        try {
            if (file != null && Files.isRegularFile(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw new BadInputException("--out " + file + " would overwrite " + input + "; choose another name");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Such a name may lead to a log that the shell is appending to. */
    private static boolean isDescriptor(Path file) {
        return file.toString().matches("/dev/(stdout|stderr|fd/.*)");
    }

    private static UncheckedIOException failure(Path file, IOException cause) {
        return new UncheckedIOException(file + " could not be written: " + Disk.reason(cause), cause);
    }
}
