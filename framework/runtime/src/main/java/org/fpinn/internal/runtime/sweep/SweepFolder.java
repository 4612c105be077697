package org.fpinn.internal.runtime.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.disk.FolderLock;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFailedException;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.text.TextFiles;

/**
 * A sweep's folder, held for writing. A case's folder is found by the fingerprint that ends its name, so a changed sweep
 * reuses the runs that are still the same and never writes into another. The run folders are all of the state.
 */
public final class SweepFolder implements AutoCloseable {
    public static final String RESULTS = "results.csv";

    private static final String INDEX = "sweep.json";
    private static final String CASES = "cases";
    private static final List<String> SUMMARIES = List.of(RESULTS, RunFolder.REPORT, "plots");
    private static final int FORMAT_VERSION = 1;
    private static final int LONGEST_LABEL = 80;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path path;
    private final FolderLock lock;
    private final List<String> keys;
    private final List<Job> jobs;
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, Result> results = new HashMap<>();
    private final Map<String, String> failures = new HashMap<>();

    private SweepFolder(Path path, FolderLock lock, List<String> keys, List<Job> jobs) {
        this.path = path;
        this.lock = lock;
        this.keys = keys;
        this.jobs = jobs;
    }

    /** Takes a folder that holds a sweep, or none of the files that a sweep writes. */
    public static SweepFolder take(Path path, List<String> keys, List<Job> jobs) {
        if (!Files.exists(path.resolve(INDEX))) {
            for (String name : SUMMARIES) {
                if (Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
                    throw new BadInputException(path + ": already holds " + name
                            + ", which a sweep would overwrite; choose another folder");
                }
            }
        }
        try {
            FolderLock lock = FolderLock.take(Files.createDirectories(path))
                    .orElseThrow(() -> new BadInputException(path
                            + ": another sweep or run is using this folder; wait for it to end, or choose another"));
            return new SweepFolder(path, lock, keys, jobs);
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    /** Reads what is done and writes the table. Returns where an earlier table with other cases is kept, if any. */
    public Optional<Path> begin(RunLoader loader) {
        try {
            Set<String> listed = listedFolders();
            nameFolders(loader);
            jobs.forEach(this::read);
            List<String> folders = rows().stream().map(Row::folder).distinct().toList();
            folders.forEach(listed::remove);
            Optional<Path> earlier = listed.isEmpty() ? Optional.empty() : Optional.of(setAsideSummaries());
            ObjectNode index = JSON.createObjectNode().put("format_version", FORMAT_VERSION);
            folders.forEach(index.putArray("folders")::add);
            Disk.replace(path.resolve(INDEX), (index.toPrettyString() + "\n").getBytes(UTF_8));
            writeTable();
            return earlier;
        } catch (IOException e) {
            throw unusable(path, e);
        }
    }

    private Set<String> listedFolders() {
        Path file = path.resolve(INDEX);
        Set<String> folders = new HashSet<>();
        if (Files.exists(file)) {
            String refusal = file + ": is not the index of a sweep in format " + FORMAT_VERSION
                    + "; choose another folder, or use the fpinn that wrote it";
            try {
                JsonNode index = JSON.readTree(TextFiles.read(file));
                if (index.path("format_version").intValue() != FORMAT_VERSION) {
                    throw new BadInputException(refusal);
                }
                index.path("folders").forEach(folder -> folders.add(folder.asText()));
            } catch (IOException e) {
                throw new BadInputException(refusal, e);
            }
        }
        return folders;
    }

    private void nameFolders(RunLoader loader) throws IOException {
        try (Stream<Path> folders = Files.list(Files.createDirectories(path.resolve(CASES)))) {
            folders.map(folder -> String.valueOf(folder.getFileName()))
                    .filter(name -> name.matches("[\\w.-]*_[0-9a-f]{" + Job.FINGERPRINT_LENGTH + "}"))
                    .sorted()
                    .forEach(name -> names.putIfAbsent(name.substring(name.lastIndexOf('_') + 1), name));
        }
        Set<String> wanted = jobs.stream().map(Job::fingerprint).collect(Collectors.toSet());
        if (!names.keySet().containsAll(wanted)) {
            new TreeMap<>(names).forEach((fingerprint, name) -> {
                if (!wanted.contains(fingerprint)) {
                    recognize(name, loader);
                }
            });
        }
        jobs.forEach(job -> names.putIfAbsent(job.fingerprint(), label(job) + "_" + job.fingerprint()));
    }

    /** A key that a later release adds changes every fingerprint, so that of a folder is taken again from its run. */
    private void recognize(String name, RunLoader loader) {
        try {
            Run stored = loader.load(path.resolve(CASES).resolve(name).resolve(RunFolder.RUN), List.of());
            names.putIfAbsent(Job.fingerprint(stored, stored.method(), keys.contains(Job.THREADS)), name);
        } catch (BadInputException notReadable) {
            // It stays as it is, and no case uses it.
        }
    }

    private static String label(Job job) {
        String label = job.source().values().entrySet().stream()
                .map(value -> value.getKey().replaceFirst(".*\\.", "") + "-" + value.getValue())
                .map(part -> part.replaceAll("[^A-Za-z0-9.]+", "-").replaceAll("^[.-]+|[.-]+$", ""))
                .collect(Collectors.joining("_"));
        return label.isEmpty() ? "case" : label.substring(0, Math.min(label.length(), LONGEST_LABEL));
    }

    private Path setAsideSummaries() throws IOException {
        int number = 1;
        while (Files.exists(path.resolve("earlier-" + number), NOFOLLOW_LINKS)) {
            number++;
        }
        Path earlier = Files.createDirectory(path.resolve("earlier-" + number));
        for (String name : SUMMARIES) {
            if (Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
                Files.move(path.resolve(name), earlier.resolve(name));
            }
        }
        return earlier;
    }

    public Path path() {
        return path;
    }

    public List<String> keys() {
        return keys;
    }

    public Path folderOf(Job job) {
        return path.resolve(row(job).folder());
    }

    public List<Row> rows() {
        return jobs.stream().map(this::row).toList();
    }

    /** Whether every case has completed, and has met any accuracy that it gave. */
    public boolean hasSucceeded() {
        return jobs.stream().allMatch(job -> row(job).isCompleted() && (!job.givesAccuracy() || row(job).converged()));
    }

    /** Returns the cases that are still to run, one for each run folder. */
    public List<Job> unfinished() {
        Set<String> seen = new HashSet<>();
        return jobs.stream()
                .filter(job -> !row(job).hasEnded() && seen.add(job.fingerprint()))
                .toList();
    }

    /**
     * Enters what a case's folder now holds into the table.
     *
     * @param failure why the case could not be run, or empty
     * @throws RunFailedException if the table cannot be written
     */
    public Row enter(Job job, String failure) {
        failures.put(job.fingerprint(), failure);
        read(job);
        writeTable();
        return row(job);
    }

    private Row row(Job job) {
        return new Row(
                job.source(),
                CASES + "/" + Objects.requireNonNull(names.get(job.fingerprint())),
                results.get(job.fingerprint()),
                failures.getOrDefault(job.fingerprint(), ""));
    }

    private void read(Job job) {
        Path file = folderOf(job).resolve(RunFolder.RESULT);
        results.remove(job.fingerprint());
        try {
            if (Files.exists(file)) {
                results.put(job.fingerprint(), Result.read(file));
            }
        } catch (BadInputException damaged) {
            failures.put(job.fingerprint(), String.valueOf(damaged.getMessage()));
        }
    }

    private void writeTable() {
        Path file = path.resolve(RESULTS);
        try {
            Disk.replace(file, ResultsTable.csv(keys, rows()));
        } catch (IOException e) {
            throw new RunFailedException(
                    file + ": cannot be written: " + Disk.reason(e)
                            + ". The run folders are intact; mend the fault, and start the sweep again",
                    e);
        }
    }

    private static BadInputException unusable(Path path, IOException cause) {
        return new BadInputException(
                path + ": cannot be used as a sweep's folder: " + Disk.reason(cause) + "; choose another folder",
                cause);
    }

    @Override
    public void close() {
        lock.close();
    }
}
