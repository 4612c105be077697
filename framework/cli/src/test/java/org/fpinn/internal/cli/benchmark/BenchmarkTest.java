package org.fpinn.internal.cli.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkTest {
    private static final Registry REGISTRY = Registry.load(List.of());
    private static final TimedRun TINY = new TimedRun("tiny", """
            domain: {type: ball, dimension: 2}
            equation: {terms: [{type: fractional-laplacian, alpha: 1}], source: x1}
            trial: {network: {width: 8, depth: 3}}
            training: {points: 8}
            """);

    @TempDir
    Path folder;

    @Test
    void everyWorkloadIsAValidRunAndThePapersIsThePeers() {
        RunLoader loader = Services.of(REGISTRY).loader();
        assertThat(TimedRun.all(List.of(3, 50)))
                .extracting(workload -> workload.load(loader, "cpu", 1)
                        .task()
                        .problem()
                        .domain()
                        .dimension())
                .containsExactly(100, 2, 3, 100, 3, 50);
        Run paper = TimedRun.paper(3).load(loader, "cpu", 1);
        assertThat(paper.yaml(paper.plan().method()))
                .contains("sampling: separate", "near-directions: 64", "points: 100", "width: 128");
        assertThat(StepTime.of(TINY.load(loader, "cpu", 1), 2).device()).contains("1 thread");
    }

    @Test
    void theCheckPassesARightBackendAndCatchesASlightlyWrongGramMatrix() {
        assertThat(BackendCheck.of(TINY, REGISTRY, "cpu", 1).agrees()).isTrue();
        BackendCheck skewed = checkWithGramTimes(1 + 1e-8);
        assertThat(skewed.agrees()).isFalse();
        assertThat(skewed.gram()).isCloseTo(1e-8, withinPercentage(1));
        assertThat(skewed.gradient()).isZero();
        assertThat(checkWithGramTimes(Double.NaN).agrees()).isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void thePeerGetsItsScriptAndThreadsAndItsTimeIsReadAmongWarnings() throws Exception {
        Peer peer = fakePython("""
                echo "UserWarning: something" >&2
                case "$2" in *"import torch"*) ;; *) exit 3 ;; esac
                [ "$3 $4 $OMP_NUM_THREADS" = "--dimension=7 --steps=5 3" ] && echo '{"seconds_per_step": 1.25}'
                """);
        assertThat(peer.secondsPerStep(7, 4)).isEqualTo(1.25);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFailingPeerIsQuoted() throws IOException {
        Peer peer = fakePython("echo \"ModuleNotFoundError: No module named 'torch'\" >&2; exit 1");
        assertThatThrownBy(() -> peer.secondsPerStep(3, 1)).hasMessageContaining("No module named 'torch'");
    }

    private Peer fakePython(String script) throws IOException {
        Path python = Files.writeString(folder.resolve("python"), "#!/bin/sh\n" + script);
        assertThat(python.toFile().setExecutable(true)).isTrue();
        return new Peer(Peer.Library.PYTORCH, new Python(python.toString(), 3));
    }

    record NoOptions() {}

    private static BackendCheck checkWithGramTimes(double factor) {
        var type = new SkewedType("skewed", "Scales the Gram matrix.", NoOptions.class, List.of(), factor);
        return BackendCheck.of(TINY, REGISTRY.with(List.of(type)), "skewed", 1);
    }

    record SkewedType(String name, String description, Class<NoOptions> options, List<String> devices, double factor)
            implements BackendType<NoOptions> {
        @Override
        public Backend create(NoOptions options, NetworkShape shape, int threads) {
            return new Skewed(
                    "skewed",
                    ((BackendType<?>) REGISTRY.find(ExtensionPoint.BACKEND, "cpu")
                                    .orElseThrow()
                                    .extension())
                            .create(null, shape, threads),
                    factor);
        }
    }

    record Skewed(String device, Backend cpu, double factor) implements Backend {
        @Override
        public void evaluate(Batch batch, double[] parameters, double[] values) {
            cpu.evaluate(batch, parameters, values);
        }

        @Override
        public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
            Jacobian right = cpu.differentiate(batch, parameters, values);
            return new Jacobian() {
                @Override
                public double[] times(double[] direction) {
                    return right.times(direction);
                }

                @Override
                public double[] transposeTimes(double[] weights) {
                    return right.transposeTimes(weights);
                }

                @Override
                public double[] gram() {
                    return Arrays.stream(right.gram())
                            .map(value -> factor * value)
                            .toArray();
                }
            };
        }

        @Override
        public void close() {
            cpu.close();
        }
    }
}
