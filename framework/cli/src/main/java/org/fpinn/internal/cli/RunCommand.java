package org.fpinn.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.config.RunLoader;
import org.fpinn.internal.runtime.run.CheckpointTimer;
import org.fpinn.internal.runtime.run.Result;
import org.fpinn.internal.runtime.run.RunFailedException;
import org.fpinn.internal.runtime.run.RunFolder;
import org.fpinn.internal.runtime.run.Solve;
import org.fpinn.internal.runtime.run.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Solve a run file and write the run folder.")
final class RunCommand extends Subcommand {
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
        try (Solve solve = new Solve(loader.load(runFile, overrides), loader);
                RunFolder folder = folder(runFile, solve)) {
            RunSummary.opening(solve, folder.path()).forEach(err()::println);
            return solve(solve, folder);
        } catch (RunFailedException e) {
            err().println(e.getMessage());
            return Main.FAILED;
        }
    }

    private RunFolder folder(Path runFile, Solve solve) {
        if (out != null) {
            return resume ? RunFolder.resume(out) : RunFolder.create(out);
        }
        var folders = new DefaultFolders(Path.of("runs"), runFile);
        Optional<Path> earlier = resume ? folders.toResume(solve::isStoredIn) : Optional.empty();
        return earlier.map(RunFolder::resume).orElseGet(() -> RunFolder.createNumbered(folders.first()));
    }

    private int solve(Solve solve, RunFolder folder) {
        Result result;
        var timer = checkpointSeconds == null ? CheckpointTimer.automatic() : CheckpointTimer.every(checkpointSeconds);
        try (var display = new ProgressDisplay(err(), ProgressDisplay.errorIsTerminal(), System::nanoTime);
                var _ = new StopSignals(display::requestStop)) {
            result = solve.into(folder, timer, display).result();
        }
        RunSummary.closing(solve.plan().settings(), result, folder.path()).forEach(err()::println);
        Reports.ofRun(folder.path(), loader(), err(), "Add --resume to the same command to try again.");
        return result.status() == Status.COMPLETED ? Main.DONE : Main.FAILED;
    }
}
