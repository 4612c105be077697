package org.fpinn.internal.runtime.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.Unknown;

/** A run folder, opened for reading. Anything that is missing or damaged is a {@link BadInputException}. */
public final class StoredRun {
    /** Keys that have no bearing on a trained model. */
    private static final Set<String> FREE_KEYS = Set.of("training", "backend", "equation.exact");

    private final Path folder;
    private final Run run;
    private final ModelFile file;
    private final Model model;

    private StoredRun(Path folder, Run run, ModelFile file) {
        this.folder = folder;
        this.run = run;
        this.file = file;
        model = file.model(run);
    }

    public static StoredRun open(Path folder, RunLoader loader) {
        return open(folder, loader, Map.of());
    }

    /** Opens a run that was stated in Java, given its lambdas and other objects by key path. */
    public static StoredRun open(Path folder, RunLoader loader, Map<String, ?> objects) {
        requireModel(folder);
        Path runFile = folder.resolve(RunFolder.RUN);
        Run run = loader.load(runFile, List.of(), objects);
        String cure = "Restore it from a copy, or delete it and resume the run to write it again";
        return TensorFile.read(folder.resolve(RunFolder.MODEL), ModelFile.KIND, cure, contents -> {
            ModelFile file = ModelFile.in(contents);
            List<String> changes = file.statement().changesIn(run, run.method(), loader, folder, FREE_KEYS);
            if (!changes.isEmpty()) {
                throw new BadInputException(runFile + ": no longer states the problem that " + RunFolder.MODEL
                        + " solves:" + RunIdentity.list(changes)
                        + "Undo the change, or solve the new problem with fpinn run");
            }
            return new StoredRun(folder, run, file);
        });
    }

    private static void requireModel(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder + ": " + (Files.exists(folder) ? "not a folder" : "no such folder")
                    + "; give the folder that fpinn run wrote");
        }
        if (!Files.exists(folder.resolve(RunFolder.MODEL))) {
            throw new BadInputException(folder + ": holds no " + RunFolder.MODEL + "; " + cureForNoModel(folder));
        }
    }

    private static String cureForNoModel(Path folder) {
        if (Files.exists(folder.resolve(RunFolder.CHECKPOINT))) {
            return "write it again from the checkpoint with fpinn run --resume";
        }
        if (Files.exists(folder.resolve(RunFolder.RESULT))) {
            return "restore it from a copy, or solve again with fpinn run --resume";
        }
        return Files.exists(folder.resolve(RunFolder.HISTORY))
                ? "if its run was cut short, continue it with fpinn run --resume"
                : "give the folder that fpinn run wrote";
    }

    public Path folder() {
        return folder;
    }

    /** The folder's {@code run.yaml}, whose settings are resolved. */
    public Run run() {
        return run;
    }

    /** The solution. Its problem has the unknowns at the values found. */
    public Model model() {
        return model;
    }

    /** The task that was solved, with the unknowns at the values found. */
    public Task task() {
        return run.taskAt(file.unknowns(run));
    }

    /** Its error, which takes some seconds to estimate if the run did not store it. */
    public ErrorMap errors() {
        return file.errors(run, run.method(), model);
    }

    public Map<String, Tensor> tensors() {
        return file.tensors();
    }

    /** What to tell whoever uses the model's numbers, if its training did not complete. */
    public Optional<String> caution() {
        return file.caution(folder);
    }

    /** Reads {@code result.json}, which a run that was killed or is still going lacks. */
    public Optional<Result> result() {
        Path result = folder.resolve(RunFolder.RESULT);
        return Files.exists(result) ? Optional.of(Result.read(result)) : Optional.empty();
    }

    /** Reads {@code history.csv} up to the model's step. It is empty if the file was deleted. */
    public History history() {
        Path history = folder.resolve(RunFolder.HISTORY);
        List<String> unknowns =
                run.task().unknowns().stream().map(Unknown::name).toList();
        try {
            return Files.exists(history) ? History.read(history, unknowns, file.steps()) : new History(unknowns);
        } catch (IOException e) {
            throw new BadInputException(history + ": cannot be read: " + Disk.reason(e), e);
        }
    }

    /** Reads all but the checkpoint into memory. */
    public EndedRun ended() {
        Result result = result().orElseThrow(() -> new BadInputException(folder + ": has no " + RunFolder.RESULT
                + ", so its run was killed or is still going; resume it first"));
        return new EndedRun(run, run.method(), model, file, null, history(), result);
    }
}
