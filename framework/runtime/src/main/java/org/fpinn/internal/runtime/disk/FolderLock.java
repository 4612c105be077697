package org.fpinn.internal.runtime.disk;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps a second run out of a folder. The operating system frees the lock when its process dies, so none is ever stale.
 * The empty file stays: deleting it would let two runs lock two different files.
 */
public final class FolderLock implements AutoCloseable {
    public static final String FILE = ".lock";

    /** Closing any channel on a file frees its process's POSIX lock, so a held file must not be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private boolean enforced = true;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Returns the lock, or nothing if another run holds it. */
    public static Optional<FolderLock> take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(FILE);
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FolderLock lock;
        try {
            lock = new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
        } catch (IOException e) {
            HELD.remove(file);
            throw e;
        }
        try {
            if (lock.channel.tryLock() == null) {
                lock.close();
                return Optional.empty();
            }
        } catch (IOException unsupported) {
            lock.enforced = false;
        }
        return Optional.of(lock);
    }

    /** Whether other processes are kept out. Some clusters mount their file systems without locks. */
    public boolean isEnforced() {
        return enforced;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            HELD.remove(file);
        }
    }
}
