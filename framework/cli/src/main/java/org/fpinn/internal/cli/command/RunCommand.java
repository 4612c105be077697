package org.fpinn.internal.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fpinn.internal.cli.console.ProgressDisplay;
import org.fpinn.internal.cli.console.RunSummary;
import org.fpinn.internal.cli.console.StopSignals;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.solve.CheckpointTimer;
import org.fpinn.internal.runtime.solve.Handover;
import org.fpinn.internal.runtime.solve.Resumption;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFailedException;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.Status;
import org.fpinn.internal.runtime.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Solve a run file and write the run folder.")
public final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The run file; with --resume, a run folder serves too.")
    private Path file = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The run folder. Default: a new one under runs/.")
    private @Nullable Path out;

    @Option(
            names = "--set",
            paramLabel = "key.path=value",
            description = "Override a key of the file. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--resume", description = "Continue from the folder's checkpoint, or start if it has none.")
    private boolean resume;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description = "Start from a finished run: for more accuracy, a later final time, or nearby parameters.")
    private @Nullable Path from;

    @Option(
            names = "--checkpoint-seconds",
            paramLabel = "S",
            description = "The time between checkpoints. Default: 5, or more on a slow disk.")
    private @Nullable Double checkpointSeconds;

    @Override
    public Integer call() {
        if (checkpointSeconds != null && !(checkpointSeconds >= 0)) {
            throw new BadInputException("--checkpoint-seconds is " + checkpointSeconds + "; it must be 0 or more");
        }

        Path runFile = resume && Files.isDirectory(file) ? file.resolve(RunFolder.RUN) : file;
        RunLoader loader = loader();
        StoredRun start = from == null ? null : StoredRun.open(from, loader);
        Run run = load(runFile, loader, start);
        var folders = new DefaultFolders(Path.of("runs"), runFile);
        Optional<Path> earlier = resume
                ? Optional.ofNullable(out).or(() -> folders.toResume(path -> Resumption.isStored(run, path, loader)))
                : Optional.empty();
        try (Solve solve = new Solve(
                        earlier.map(path -> Resumption.continuing(run, path, loader))
                                .orElse(run),
                        loader);
                RunFolder folder = earlier.map(RunFolder::resume)
                        .orElseGet(() ->
                                out == null ? RunFolder.createNumbered(folders.first()) : RunFolder.create(out))) {
            RunSummary.opening(solve, folder.path()).forEach(err()::println);
            return solve(solve, folder, start);
        } catch (RunFailedException e) {
            err().println(e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    /** Loads the run, with any guesses that the earlier one hands over. */
    private Run load(Path runFile, RunLoader loader, @Nullable StoredRun start) {
        Run run = loader.load(runFile, overrides);
        List<String> all = new ArrayList<>(overrides);
        if (start != null) {
            Handover.guesses(
                            start,
                            run,
                            overrides.stream()
                                    .map(given -> given.substring(0, given.indexOf('='))
                                            .strip()))
                    .forEach((key, value) -> all.add(key + "=" + value));
        }
        return all.size() == overrides.size() ? run : loader.load(runFile, all);
    }

    private int solve(Solve solve, RunFolder folder, @Nullable StoredRun start) {
        Result result;
        var timer = checkpointSeconds == null ? CheckpointTimer.automatic() : CheckpointTimer.every(checkpointSeconds);
        try (var display = new ProgressDisplay(err(), ProgressDisplay.errorIsTerminal(), System::nanoTime);
                var _ = new StopSignals(display::requestStop)) {
            if (start != null) {
                solve.startFrom(start, display);
            }
            result = solve.into(folder, timer, display).result();
        }
        RunSummary.closing(solve.plan().method(), result, folder.path()).forEach(err()::println);
        services().reports().ofRun(folder.path(), err(), "Add --resume to the same command to try again.");
        boolean missed = solve.plan().task().accuracy() != null && Boolean.FALSE.equals(result.converged());
        return result.status() == Status.COMPLETED && !missed ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
