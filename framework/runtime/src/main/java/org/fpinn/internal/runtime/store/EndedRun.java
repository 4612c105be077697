package org.fpinn.internal.runtime.store;

import java.nio.file.Path;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.jspecify.annotations.Nullable;

/** A run that has ended, held in memory with its resolved settings. */
public record EndedRun(
        Run run,
        ConfiguredMethod<?> method,
        Model model,
        ModelFile modelFile,
        @Nullable Checkpoint checkpoint,
        History history,
        Result result) {
    public ErrorMap errors() {
        return modelFile.errors(run, method, model);
    }

    /** Writes a run folder, where there must be none yet. */
    public void save(Path path) {
        try (RunFolder folder = RunFolder.create(path)) {
            folder.begin(modelFile.statement(), run.dataFiles());
            folder.save(history, checkpoint, modelFile);
            folder.end(result);
        }
    }
}
