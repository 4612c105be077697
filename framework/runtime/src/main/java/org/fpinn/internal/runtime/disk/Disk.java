package org.fpinn.internal.runtime.disk;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes that survive a crash or a power cut. */
public final class Disk {
    /** A channel copies each write into a native buffer of the same size, and keeps that buffer. */
    private static final int LONGEST_WRITE = 1 << 20;

    public interface Content<T> {
        void writeTo(T target) throws IOException;
    }

    private Disk() {}

    /** Replaces a file in one move: whatever happens, it holds either all of its old bytes or all of the new. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
        Files.deleteIfExists(partial);
        try {
            write(partial, bytes, CREATE_NEW);
            Files.move(partial, file, ATOMIC_MOVE, REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(partial);
        }
        try (FileChannel folder = FileChannel.open(file.resolveSibling("."), READ)) {
            folder.force(true);
        } catch (IOException notOnWindows) {
            // The move is still atomic; after a power cut the old file may be the one that remains.
        }
    }

    /** Replaces a file once all that is streamed to it is whole. */
    public static void replace(Path file, Content<OutputStream> content) throws IOException {
        Path partial = file.resolveSibling(".fpinn-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
        partial.toFile().deleteOnExit();
        try {
            try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(partial, CREATE_NEW))) {
                content.writeTo(stream);
            }
            Files.move(partial, file, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Copies a file or a folder. A lock file is left out, since opening one would free its lock. */
    public static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
            for (Path file : paths.filter(Files::isRegularFile)
                    .filter(file -> !file.endsWith(".lock"))
                    .toList()) {
                Path target = to.resolve(from.relativize(file));
                Files.createDirectories(target.resolveSibling(""));
                replace(target, Files.readAllBytes(file));
            }
        }
    }

    public static void append(Path file, byte[] bytes) throws IOException {
        write(file, bytes, APPEND);
    }

    /** Returns the cause of a failure in words, without the path. */
    public static String reason(IOException failure) {
        return switch (failure) {
            case AccessDeniedException _ -> "permission denied";
            case NoSuchFileException _ -> "no such file or folder";
            case FileAlreadyExistsException _ -> "a file is in the way";
            case FileSystemException e -> Objects.requireNonNullElse(e.getReason(), e.toString());
            default -> Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        };
    }

    private static void write(Path file, byte[] bytes, OpenOption mode) throws IOException {
        try (FileChannel channel = FileChannel.open(file, WRITE, mode)) {
            int done = 0;
            while (done < bytes.length) {
                done += channel.write(ByteBuffer.wrap(bytes, done, Math.min(LONGEST_WRITE, bytes.length - done)));
            }
            channel.force(true);
        }
    }
}
