package org.fpinn.internal.runtime.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.method.PlannedTask;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.solve.StoredFormatsTest;
import org.fpinn.internal.runtime.solve.TinyRuns;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Tensor;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replays the stored inputs; with JAZZER_FUZZ=1 in the environment it searches for new ones. Each input gets a right
 * checksum, so that it reaches the code behind that check. A refusal is an IllegalArgumentException with a reason.
 */
class ReadersFuzzTest {
    private static final Path FOLDER = StoredFormatsTest.STORED.resolve("ball");
    private static final Run RUN = TinyRuns.LOADER.load(FOLDER.resolve(RunFolder.RUN), List.of());
    private static final PlannedTask PLAN = RUN.plan();

    static Stream<byte[]> models() throws IOException {
        return variants(ModelFile.KIND, RunFolder.MODEL);
    }

    static Stream<byte[]> checkpoints() throws IOException {
        return variants(Checkpoint.KIND, RunFolder.CHECKPOINT);
    }

    /** Returns a stored file, and well-formed files with one tensor amiss, which changes to bytes seldom reach. */
    private static Stream<byte[]> variants(String kind, String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FOLDER.resolve(name));
        TensorFile file = Safetensors.decode(kind, bytes);
        Stream.Builder<byte[]> variants = Stream.<byte[]>builder().add(bytes);
        file.tensors().forEach((key, tensor) -> {
            int length = tensor.data().length;
            Stream<double[]> resized =
                    IntStream.of(0, length - 1, length + 1).mapToObj(size -> Arrays.copyOf(tensor.data(), size));
            Stream<double[]> filled = DoubleStream.of(Double.NaN, -1, 0, 2e9)
                    .mapToObj(value ->
                            DoubleStream.generate(() -> value).limit(length).toArray());
            Stream.concat(resized, filled).forEach(data -> {
                Map<String, Tensor> tensors = new HashMap<>(file.tensors());
                tensors.put(key, Tensor.vector(data));
                variants.add(Safetensors.encode(kind, new TensorFile(file.metadata(), tensors)));
            });
        });
        return variants.build();
    }

    @MethodSource("models")
    @FuzzTest(maxDuration = "60s")
    void anyModelFileIsRefusedOrEvaluates(byte[] input) {
        try {
            var model = ModelFile.in(Safetensors.decode(ModelFile.KIND, sealed(input)))
                    .model(RUN);
            assertThat(model.evaluate(new double[][] {{0.1, 0.2, 0.3}, {2, 0, 0}}, new double[2]))
                    .hasSize(2)
                    .endsWith(0);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    @MethodSource("checkpoints")
    @FuzzTest(maxDuration = "60s")
    void anyCheckpointIsRefusedOrTakesAStep(byte[] input) {
        Checkpoint checkpoint;
        try {
            checkpoint = Checkpoint.in(Safetensors.decode(Checkpoint.KIND, sealed(input)));
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
            return;
        }
        Iteration resumed;
        try {
            resumed = PLAN.start(checkpoint.tensors());
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
            return;
        }
        try (var training = resumed) {
            assertThat(training.steps()).isNotNegative();
            if (training.outcome(checkpoint.seconds()).isEmpty()) {
                assertThat(training.step(checkpoint.seconds())).isFinite();
            }
        } catch (NotFiniteException divergence) {
            assertThat(divergence.getMessage()).isNotBlank();
        }
    }

    private static byte[] sealed(byte[] input) {
        return input.length < 100 ? input : Safetensors.seal(input.clone());
    }
}
