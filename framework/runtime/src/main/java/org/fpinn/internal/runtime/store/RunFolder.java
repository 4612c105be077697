package org.fpinn.internal.runtime.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.disk.FolderLock;
import org.jspecify.annotations.Nullable;

/**
 * A run folder, held for writing by one run.
 *
 * <p>The order of the writes lets a run be killed at any moment. Data files come before {@code run.yaml}, which marks
 * the folder as taken. History rows come before the checkpoint that counts them, and rows beyond it are dropped on
 * resuming. {@code result.json} comes last, and exists only while it describes the model.
 */
public final class RunFolder implements AutoCloseable {
    public static final String RUN = "run.yaml";
    public static final String MODEL = "model.safetensors";
    public static final String CHECKPOINT = "checkpoint.safetensors";
    public static final String HISTORY = "history.csv";
    public static final String RESULT = "result.json";
    public static final String REPORT = "report.html";

    private static final List<String> OWN_FILES = List.of(RESULT, MODEL, CHECKPOINT, HISTORY, REPORT, "plots", RUN);

    private final Path path;
    private final FolderLock lock;
    private int rowsWritten = -1;

    private interface Write {
        void to(Path file) throws IOException;
    }

    private RunFolder(Path path, FolderLock lock) {
        this.path = path;
        this.lock = lock;
    }

    /** Takes a folder for a new run. It may exist, but must hold no file that a run writes. */
    public static RunFolder create(Path path) {
        return take(path, false);
    }

    /** Takes a folder to continue its run, or to start one if it has none. */
    public static RunFolder resume(Path path) {
        return take(path, Files.exists(path.resolve(RUN)));
    }

    /** Makes and takes the first of NAME, NAME-2, NAME-3 and so on that does not exist. */
    public static RunFolder createNumbered(Path first) {
        try {
            Files.createDirectories(first.toAbsolutePath().resolveSibling(""));
            for (int number = 1; ; number++) {
                Path path = number == 1 ? first : first.resolveSibling(first.getFileName() + "-" + number);
                try {
                    return create(Files.createDirectory(path));
                } catch (FileAlreadyExistsException taken) {
                    // Making the folder is the test, so that two runs that start together get different ones.
                }
            }
        } catch (IOException e) {
            throw unusable(first, e);
        }
    }

    /** Whether a run has written to a folder, as opposed to a user who keeps a {@code run.yaml} there. */
    public static boolean isStarted(Path path) {
        return Files.exists(path.resolve(RUN))
                && Stream.of(FolderLock.FILE, CHECKPOINT, MODEL)
                        .map(path::resolve)
                        .anyMatch(Files::exists);
    }

    private static RunFolder take(Path path, boolean mayHoldRun) {
        // A folder that is refused is left as it was, without even a lock file.
        if (!mayHoldRun && !Files.exists(path.resolve(FolderLock.FILE))) {
            requireVacant(path);
        }
        FolderLock lock;
        try {
            lock = FolderLock.take(Files.createDirectories(path))
                    .orElseThrow(() -> new BadInputException(
                            path + ": another run is using this folder; wait for it to end, or choose another folder"));
        } catch (IOException e) {
            throw unusable(path, e);
        }
        try {
            if (!mayHoldRun) {
                requireVacant(path);
            }
            return new RunFolder(path, lock);
        } catch (BadInputException e) {
            lock.close();
            throw e;
        }
    }

    private static void requireVacant(Path path) {
        for (String name : OWN_FILES) {
            if (Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
                throw new BadInputException(path + ": already holds " + name
                        + ", which a new run would overwrite; choose " + "another folder"
                        + (isStarted(path) ? ", or continue the run in it with --resume" : ""));
            }
        }
    }

    private static BadInputException unusable(Path path, IOException cause) {
        return new BadInputException(
                path + ": cannot be used as a run folder: " + Disk.reason(cause) + "; choose another folder", cause);
    }

    public Path path() {
        return path;
    }

    /** Whether the file system keeps other processes out. */
    public boolean isLocked() {
        return lock.isEnforced();
    }

    public Optional<Path> find(String name) {
        return Optional.of(path.resolve(name)).filter(Files::exists);
    }

    /** Writes the problem: the data files, which may already be there, and {@code run.yaml}. */
    public void begin(RunIdentity statement, Map<String, byte[]> dataFiles) {
        dataFiles.forEach((name, bytes) -> write(name, file -> {
            if (!Files.exists(file)) {
                Files.createDirectories(file.resolveSibling(""));
                Disk.replace(file, bytes);
            } else if (!Arrays.equals(Files.readAllBytes(file), bytes)) {
                throw new BadInputException(file + ": the run's own copy of a data file would overwrite this one; "
                        + "choose another folder");
            }
        }));
        write(RUN, file -> Disk.replace(file, statement.yaml().getBytes(UTF_8)));
    }

    /** Renames a file to the first free name of the form NAME.old, NAME.old.old and so on, and returns that. */
    public Path setAside(String name) {
        String free = name + ".old";
        while (find(free).isPresent()) {
            free += ".old";
        }
        Path target = path.resolve(free);
        write(name, file -> Files.move(file, target));
        return target;
    }

    /** Brings {@code history.csv} up to date. The first call drops the rows that a killed run left beyond these. */
    public void log(History history) {
        if (rowsWritten < 0 || find(HISTORY).isEmpty()) {
            write(HISTORY, file -> Disk.replace(file, history.csv()));
        } else if (rowsWritten < history.size()) {
            write(HISTORY, file -> Disk.append(file, history.csvAfter(rowsWritten)));
        }
        rowsWritten = history.size();
    }

    public void save(History history, @Nullable Checkpoint checkpoint, ModelFile model) {
        log(history);
        if (checkpoint != null) {
            write(CHECKPOINT, file -> Disk.replace(file, checkpoint.bytes()));
        }
        write(RESULT, Files::deleteIfExists);
        write(REPORT, Files::deleteIfExists);
        save(model);
    }

    public void save(ModelFile model) {
        write(MODEL, file -> Disk.replace(file, model.bytes()));
    }

    public void end(Result result) {
        write(RESULT, file -> Disk.replace(file, result.json()));
    }

    private void write(String name, Write write) {
        Path file = path.resolve(name);
        try {
            write.to(file);
        } catch (IOException e) {
            throw new RunFailedException(
                    file + ": cannot be written: " + Disk.reason(e) + ". "
                            + (find(CHECKPOINT).isPresent() ? "The last checkpoint is intact. " : "")
                            + "Free some space or mend the fault, then continue with --resume",
                    e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
