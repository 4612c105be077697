package org.fpinn.internal.runtime.solve;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.runtime.solve.TinyRuns.LOADER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.store.Checkpoint;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.TensorFile;
import org.fpinn.spi.Tensor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A solve that starts from a stored checkpoint holds every number of that checkpoint, under the right name. */
class RestoredStateTest {
    /** The order in which formats 1 and 2 packed each group. The two searches share a name, and so do their lists. */
    private static final Map<String, String> PACKED = Map.ofEntries(
            entry("scales", "solution initial rate residual wavenumber axial-wavenumber"),
            entry("embedding", "stretch symmetry-rank"),
            entry("losses", "steps first recent best"),
            entry("schedule", "review reviewed turn turn-progress"),
            entry("stage", "number enlargements tolerance began"),
            entry("stages", "steps loss least-error best-enlargements"),
            entry("march", "steps halvings began end"),
            entry("inverse-iteration", "shift earlier-lowest sizes mixtures"),
            entry("rounds", "count goal residual doubt used-goal"),
            entry("estimate", "error indicated goal earlier-error stalls"),
            entry("exponents", "cause.none=0 cause.one-sided-jumps=1 cause.advection=2 powers"),
            entry("shapes", "background times"),
            entry("passes", "steps fits fine phase.solving=0 phase.fitting=1 phase.settled=2 phase.circling=3"),
            entry(
                    "search",
                    "next-update last-change conditioning radius values errors floors taken-at predicted sensitivities"));

    static List<Path> folders() throws IOException {
        try (Stream<Path> files = Files.walk(StoredFormatsTest.STORED.getParent())) {
            return files.filter(file -> file.endsWith(RunFolder.CHECKPOINT))
                    .map(Path::getParent)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void everyStoredNumberIsRestored(Path folder) {
        Map<String, Tensor> stored =
                TensorFile.read(folder.resolve(RunFolder.CHECKPOINT), Checkpoint.KIND, "", TensorFile::tensors);
        try (TaskSolver solver =
                LOADER.load(folder.resolve(RunFolder.RUN), List.of()).plan().start(stored)) {
            Map<String, Tensor> restored = solver.state();
            assertThat(solver.steps())
                    .isEqualTo(Result.read(folder.resolve(RunFolder.RESULT)).steps());
            Map<String, Tensor> used = new HashMap<>(stored);
            if (Result.read(folder.resolve(RunFolder.RESULT)).unknowns().isEmpty()) {
                // Format 1 stored the start of a search even if there was nothing to search for.
                used.remove("search");
            }
            assertThat(used)
                    .isNotEmpty()
                    .allSatisfy((name, tensor) ->
                            assertThat(numbers(name, restored)).as(name).isEqualTo(tensor.data()));
        }
    }

    @ParameterizedTest
    @MethodSource("folders")
    void aCheckpointOfThePresentFormatPacksNothing(Path folder) {
        Map<String, Tensor> stored =
                TensorFile.read(folder.resolve(RunFolder.CHECKPOINT), Checkpoint.KIND, "", TensorFile::tensors);
        assertThat(stored.keySet().stream().anyMatch(name -> PACKED.containsKey(group(name))))
                .isEqualTo(folder.toString().matches(".*format-[12].*"));
    }

    /** Each finished window has its number after the name of its group. */
    private static String group(String name) {
        return name.replaceAll("\\.\\d+$", "").replaceAll(".*\\.", "");
    }

    private static double[] numbers(String name, Map<String, Tensor> restored) {
        String renamed = restored.containsKey(name) ? name : name.replaceAll("(?<!sampler\\.)kept$", "sampler.kept");
        if (restored.containsKey(renamed)) {
            return restored.get(renamed).data();
        }
        return Arrays.stream(PACKED.get(group(name)).split(" "))
                .map(part -> part.split("="))
                .filter(part -> restored.containsKey(name + "." + part[0]))
                .flatMapToDouble(part -> part.length == 2
                        ? DoubleStream.of(Double.parseDouble(part[1]))
                        : Arrays.stream(restored.get(name + "." + part[0]).data()))
                .toArray();
    }
}
