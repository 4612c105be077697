package org.fpinn.internal.runtime.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.disk.Disk;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.store.Checkpoint;
import org.fpinn.internal.runtime.store.History;
import org.fpinn.internal.runtime.store.ModelFile;
import org.fpinn.internal.runtime.store.Probe;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.RunIdentity;
import org.fpinn.internal.runtime.store.TensorFile;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Model;
import org.fpinn.spi.Tensor;

/** Picks up what a folder holds, if that is the very run at hand. A refusal leaves the folder as it was. */
public record Resumption(Run run, ConfiguredMethod<?> method, RunLoader loader) {
    private static final Set<String> FREE_KEYS = Set.of("training.threads");

    /** Lists how the run departs from the one that a folder's {@code run.yaml} states. */
    List<String> changesFrom(Path folder) {
        Run stored = stored(run, folder, loader);
        return changesFrom(RunIdentity.of(stored, stored.method()), folder);
    }

    void requireSameRun(Path folder) {
        requireNone(changesFrom(folder), folder);
    }

    /**
     * Returns the run as a folder would continue it. Defaults may have changed since an earlier format, so a run stored in
     * one hands down the settings that the file leaves open. So does one whose defaults suited another device.
     */
    public static Run continuing(Run run, Path folder, RunLoader loader) {
        try {
            Run stored = stored(run, folder, loader);
            return stored.format() < RunFileKeys.FORMAT || suitedAnotherDevice(run, stored)
                    ? loader.inheriting(run, stored)
                    : run;
        } catch (BadInputException noSuchRun) {
            return run;
        }
    }

    /** Whether the stored run has the same backend, with options that the device at hand would not get. */
    private static boolean suitedAnotherDevice(Run run, Run stored) {
        return backendOf(stored.method())
                .filter(before -> {
                    Choice<?> now = run.choiceAt(ExtensionPoint.BACKEND);
                    return now.type().equals(before.type())
                            && !now.equals(before)
                            && !resolved((BackendType<?>) now.type(), now.options())
                                    .equals(before.options());
                })
                .isPresent();
    }

    /** Returns the backend among a method's options, if the method has one. */
    static Optional<Choice<?>> backendOf(ConfiguredMethod<?> method) {
        return OptionSpec.choicesIn(method.options())
                .filter(choice -> choice.type() instanceof BackendType<?>)
                .findFirst();
    }

    private static <O extends Record> O resolved(BackendType<O> type, Record options) {
        return type.resolve(type.options().cast(options));
    }

    /** Whether a folder holds this very run, ended or not. */
    public static boolean isStored(Run run, Path folder, RunLoader loader) {
        try {
            Run continued = continuing(run, folder, loader);
            return new Resumption(continued, continued.plan().method(), loader)
                    .changesFrom(folder)
                    .isEmpty();
        } catch (BadInputException notReadable) {
            return false;
        }
    }

    private static Run stored(Run run, Path folder, RunLoader loader) {
        return loader.load(folder.resolve(RunFolder.RUN), List.of(), run.objects());
    }

    /** Hands the state in the folder's checkpoint, if there is one, to whoever goes on from it. */
    Optional<Checkpoint> restore(RunFolder folder, Model untrained, Consumer<Map<String, Tensor>> resume) {
        String cure = "Restore it from a copy, or delete it and resume to start again from step 0";
        return folder.find(RunFolder.CHECKPOINT)
                .map(file -> TensorFile.read(file, Checkpoint.KIND, cure, contents -> {
                    Checkpoint checkpoint = Checkpoint.in(contents);
                    requireNone(changesFrom(checkpoint.statement(), folder.path()), folder.path());
                    requireSameObjects(checkpoint, untrained, folder.path());
                    Map<String, Tensor> state = new HashMap<>(leftToTheModel(checkpoint, folder));
                    state.putAll(checkpoint.tensors());
                    resume.accept(state);
                    return checkpoint;
                }));
    }

    /** A checkpoint of format 1 lacks what planning measured. Its model has that; without one, it is measured again. */
    private Map<String, Tensor> leftToTheModel(Checkpoint checkpoint, RunFolder folder) {
        try {
            if (stored(run, folder.path(), loader).format() == 1) {
                ModelFile model =
                        TensorFile.read(folder.path().resolve(RunFolder.MODEL), ModelFile.KIND, "", ModelFile::in);
                return model.statement().equals(checkpoint.statement()) ? model.tensors() : Map.of();
            }
        } catch (BadInputException lost) {
            // The next checkpoint writes the model again.
        }
        return Map.of();
    }

    /** Keeps the work of a run whose checkpoint is gone from being overwritten by the run that starts again. */
    static void setAsideOrphans(RunFolder folder, Watcher watcher) {
        if (folder.find(RunFolder.MODEL).isPresent()
                || folder.find(RunFolder.RESULT).isPresent()) {
            for (String name : List.of(RunFolder.RESULT, RunFolder.HISTORY, RunFolder.MODEL)) {
                folder.find(name)
                        .ifPresent(_ -> watcher.warn("the earlier " + name + " is kept as " + folder.setAside(name)));
            }
        }
    }

    /** Reads the history up to a step. One that someone has edited is kept under another name. */
    static History history(RunFolder folder, List<String> unknowns, int step, Watcher watcher) {
        Optional<Path> file = folder.find(RunFolder.HISTORY);
        try {
            History history = file.isPresent() ? History.read(file.get(), unknowns, step) : new History(unknowns);
            if (history.lastStep() != step) {
                watcher.warn(RunFolder.HISTORY + " was edited or deleted, and lacks steps " + (history.lastStep() + 1)
                        + " to " + step
                        + (file.isPresent() ? "; it is kept as " + folder.setAside(RunFolder.HISTORY) : ""));
            }
            return history;
        } catch (IOException e) {
            throw new BadInputException(file.orElseThrow() + ": cannot be read: " + Disk.reason(e), e);
        }
    }

    /** A probe of the equations shows whether the lambdas are those of the stored run. */
    private void requireSameObjects(Checkpoint checkpoint, Model untrained, Path folder) {
        int dimension = untrained.problem().domain().dimension();
        if (!run.objects().isEmpty()
                && !Probe.isBlank(checkpoint.tensors())
                && !Probe.matches(checkpoint.tensors(), dimension, Probe.equationsOf(untrained))) {
            requireNone(List.of("the Java objects for " + run.objects().keySet() + " give other values"), folder);
        }
    }

    private List<String> changesFrom(RunIdentity stored, Path folder) {
        return stored.changesIn(run, method, loader, folder, FREE_KEYS);
    }

    private static void requireNone(List<String> changes, Path folder) {
        if (!changes.isEmpty()) {
            throw new BadInputException(folder + ": cannot resume, because the run has changed:"
                    + RunIdentity.list(changes) + "Undo the change, or start a new run in another folder");
        }
    }
}
