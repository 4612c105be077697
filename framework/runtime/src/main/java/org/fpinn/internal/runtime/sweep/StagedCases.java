package org.fpinn.internal.runtime.sweep;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.spi.SweepRunner;

/** The cases of a sweep on their way to a runner and back, through a scratch folder. */
public final class StagedCases implements SweepRunner.Cases, AutoCloseable {
    /** In this order, a run folder can be resumed whenever the copying is cut short. Other files come between. */
    private static final List<String> FIRST = List.of("data", RunFolder.RUN, RunFolder.HISTORY, RunFolder.CHECKPOINT);

    private final SweepFolder sweep;
    private final List<Job> jobs;
    private final Listener listener;
    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private int entered;

    /** Follows the cases. */
    public interface Listener {
        void note(String sentence);

        void ended(int number, int count, Job job, Row row);
    }

    /** Clears what a sweep that was killed has left. The sweep's lock keeps others out. */
    public StagedCases(SweepFolder sweep, Listener listener) throws IOException {
        this.sweep = sweep;
        this.listener = listener;
        jobs = sweep.unfinished();
        close();
        Files.createDirectory(scratch());
    }

    @Override
    public int count() {
        return jobs.size();
    }

    @Override
    public Path folder() {
        return sweep.path();
    }

    @Override
    public Path scratch() {
        return folder().resolve(".stage");
    }

    @Override
    public boolean export(int index, Path input, Path run) throws IOException {
        Job job = jobs.get(index);
        try {
            Files.createDirectories(input.resolve("data"));
            for (var file : job.load().dataFiles().entrySet()) {
                Files.write(input.resolve(file.getKey()), file.getValue());
            }
            Files.writeString(input.resolve(RunFolder.RUN), job.yaml());
            if (Files.exists(sweep.folderOf(job))) {
                try (var _ = RunFolder.resume(sweep.folderOf(job))) {
                    Disk.copy(sweep.folderOf(job), run);
                }
            }
            return true;
        } catch (BadInputException e) {
            fail(index, String.valueOf(e.getMessage()));
            return false;
        }
    }

    @Override
    public void collect(int index, Path run, String log) throws IOException {
        try {
            enter(index, takeBack(run, sweep.folderOf(jobs.get(index))) ? "" : "on the executor: " + lastWords(log));
        } catch (BadInputException e) {
            fail(index, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void fail(int index, String reason) {
        enter(index, reason.isEmpty() ? "its runner gave up on it" : reason);
    }

    private void enter(int index, String failure) {
        listener.ended(++entered, count(), jobs.get(index), sweep.enter(jobs.get(index), failure));
    }

    @Override
    public void note(String sentence) {
        listener.note(sentence);
    }

    @Override
    public CompletionStage<Boolean> stopRequested() {
        return stop.minimalCompletionStage();
    }

    /** Called on a signal's own thread. */
    public void requestStop() {
        note("Stopping. The cases that are still on the cluster will be run again at the next start.");
        stop.complete(true);
    }

    /** Brings a case's run folder up to date, and returns whether the run has ended. */
    private static boolean takeBack(Path run, Path runFolder) throws IOException {
        boolean ended = Files.exists(run.resolve(RunFolder.RESULT));
        if (Files.exists(run.resolve(RunFolder.RUN))) {
            try (var _ = RunFolder.resume(runFolder);
                    Stream<Path> listed = Files.list(run)) {
                Files.deleteIfExists(runFolder.resolve(RunFolder.RESULT));
                for (Path file : listed.sorted(Comparator.comparingInt(StagedCases::turn))
                        .toList()) {
                    Disk.copy(file, runFolder.resolve(file.getFileName()));
                }
            }
        }
        return ended && Result.read(runFolder.resolve(RunFolder.RESULT)).status() != Status.INTERRUPTED;
    }

    private static int turn(Path file) {
        String name = String.valueOf(file.getFileName());
        return FIRST.contains(name) ? FIRST.indexOf(name) : FIRST.size() + (name.equals(RunFolder.RESULT) ? 1 : 0);
    }

    private static String lastWords(String log) {
        List<String> lines = log.lines()
                .filter(line -> !line.matches("WARNING: Using incubator.*|Solving into .*| *\\d+% step .*|\tat .*"))
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - 10), lines.size()));
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(scratch())) {
            MoreFiles.deleteRecursively(scratch(), RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }
}
