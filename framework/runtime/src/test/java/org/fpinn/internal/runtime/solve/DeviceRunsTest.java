package org.fpinn.internal.runtime.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registry;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.wiring.Services;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.LineProgram;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Option;
import org.fpinn.spi.Symbol;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a run does for a backend on a device, seen through a stand-in that computes on the processor. */
class DeviceRunsTest {
    private static final String SMALL =
            "\ntraining: {steps: 4, points: 12, threads: 2}\ntrial: {network: {width: 6}}\n";
    private static final String JUMPS = "{type: fractional-laplacian, alpha: 1.5}";
    private static final String SYMMETRIC =
            "domain: {type: ball, dimension: 30}\nequation: {terms: [" + JUMPS + "], source: x1*x2}\n";

    private final AtomicInteger batchesOfLines = new AtomicInteger();

    private RunLoader loader(int deviceNodes) {
        return Services.of(Registry.load(List.of()).with(List.of(new StandIn(deviceNodes, batchesOfLines))))
                .loader();
    }

    private static Run load(RunLoader loader, String text, String... overrides) {
        return loader.loadText("run.yaml", text, Path.of(""), List.of(overrides), Map.of());
    }

    static Stream<String> problems() {
        return Stream.of(
                SYMMETRIC,
                "domain: {type: ball, dimension: 40, radius: 2}\nscheme: qe-mc\nequation: {terms: [" + JUMPS
                        + ", {type: advection, velocity: 1}], source: x1*x2 + x3*x4 + x5*x6*x7 + x8*x9}",
                "domain: {type: ball, dimension: 16}\nequation: {terms: [" + JUMPS + "], source: exp(sum(x^3))}",
                "domain: {type: ball, dimension: 3}\nequation: {time: {type: caputo, gamma: 0.6, until: 2}, terms: ["
                        + JUMPS + ", {type: reaction, formula: u^3}], source: 1 + x1, exterior: 1/(1 + x2^2)}",
                "domain: {type: box, lower: [0, 0, 0], upper: [1, 2, 1]}\nequation: {terms: [{type: fractional-laplacian, alpha: 0.7}, {type: advection, velocity: [1, 0, x1]}], source: 1}",
                "domain: {type: ball, dimension: 1}\nequation: {terms: [{type: riemann-liouville, alpha: 1.6, direction: [1]}], source: 1}");
    }

    @ParameterizedTest
    @MethodSource("problems")
    void linesExpandToTheHostsEntriesAndBuildingAheadChangesNoBit(String problem) {
        RunLoader loader = loader(0);
        Function<Iteration, double[]> weights =
                solved -> solved.state().get("parameters.0").data();
        assertThat(Solving.solve(load(loader, problem + SMALL, "backend=stand-in"), weights))
                .containsExactly(Solving.solve(load(loader, problem + SMALL, "backend=cpu"), weights));
        assertThat(batchesOfLines.get()).isGreaterThanOrEqualTo(4);
    }

    @Test
    void aLargeDeviceDoublesThePointsAndTheLinesThatWereLeftOpen() {
        assertThat(planned(0)).contains("points: 256", "directions: 3}");
        assertThat(planned(200_000)).contains("points: 512", "directions: 3}");
        assertThat(planned(900_000)).contains("points: 512", "directions: 6}", "nodes: 900000");
        assertThat(planned(900_000, "scheme={type: chord, directions: 4}")).contains("points: 512", "directions: 4}");
        assertThat(planned(900_000, "training.points=100")).contains("points: 100", "directions: 3}");
    }

    private String planned(int deviceNodes, String... overrides) {
        Run run = load(loader(deviceNodes), SYMMETRIC + "backend: stand-in", overrides);
        return run.yaml(run.plan().method());
    }

    @Test
    void aStoredRunKeepsItsSizesOnAnotherDevice(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("run.yaml"), planned(900_000));
        RunLoader small = loader(0);
        Run run = load(small, SYMMETRIC + "backend: stand-in");
        assertThat(Resumption.isStored(run, folder, small)).isTrue();
        Run continued = Resumption.continuing(run, folder, small);
        assertThat(continued.yaml(continued.plan().method())).contains("points: 512");
    }

    public record Options(@Option(help = "Nodes.") @Nullable Integer nodes) {}

    public record StandIn(int deviceNodes, AtomicInteger batchesOfLines) implements BackendType<Options> {
        @Override
        public String name() {
            return "stand-in";
        }

        @Override
        public String description() {
            return "Checks lines.";
        }

        @Override
        public Class<Options> options() {
            return Options.class;
        }

        @Override
        public Options resolve(Options options) {
            return new Options(Objects.requireNonNullElse(options.nodes(), deviceNodes));
        }

        @Override
        public int suitedNodes(Options options) {
            return Objects.requireNonNullElse(options.nodes(), 0);
        }

        @Override
        public List<String> devices() {
            return List.of();
        }

        @Override
        public Backend create(Options options, NetworkShape shape, int threads) {
            Backend cpu = ((BackendType<?>) Registry.load(List.of())
                            .find(ExtensionPoint.BACKEND, "cpu")
                            .orElseThrow()
                            .extension())
                    .create(null, shape, 1);
            return new Backend() {
                @Override
                public String device() {
                    return "stand-in";
                }

                @Override
                public Batch.Form form() {
                    return Batch.Form.BOTH;
                }

                @Override
                public boolean freesHost() {
                    return true;
                }

                @Override
                public void evaluate(Batch batch, double[] parameters, double[] values) {
                    check(batch);
                    cpu.evaluate(batch, parameters, values);
                }

                @Override
                public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
                    check(batch);
                    return cpu.differentiate(batch, parameters, values);
                }

                @Override
                public void close() {
                    cpu.close();
                }
            };
        }

        private void check(Batch batch) {
            batch.program().ifPresent(program -> {
                batchesOfLines.incrementAndGet();
                checkRow(program, batch.row(0));
                checkRow(program, batch.row(batch.size() - 1));
            });
        }

        private static void checkRow(LineProgram program, Batch.Row row) {
            int[] next = new int[2];
            for (Batch.Line line : row.lines()) {
                int each = line.isTangent() ? 2 : 1;
                int numbers = program.nodeNumbers();
                Batch.Entries host = line.isTangent() ? row.tangents() : row.values();
                for (int i = 0; i < each * line.count(); i++) {
                    int node = i / each;

                    Function<Symbol, Dual> leaves = leaf -> switch (leaf.kind()) {
                        case OF_POINT -> new Dual(row.point()[(int) leaf.number()], 0);
                        case OF_LINE -> new Dual(line.numbers()[(int) leaf.number()], 0);
                        case OF_NODE ->
                            new Dual(
                                    line.nodeNumbers()[each * node * numbers + (int) leaf.number()],
                                    line.nodeNumbers()[(each * node + each - 1) * numbers + (int) leaf.number()]);
                        default -> new Dual(line.shift() + line.scale() * line.rule()[node], 1);
                    };
                    // The host leaves out a value at time 0, which has no weight.
                    if (!line.isTangent()
                            && program.factors().stream()
                                    .allMatch(factor -> factor.evaluate(leaves).value() == 0)) {
                        continue;
                    }
                    int entry = next[each - 1]++;
                    boolean odd = i % each == 1;
                    assertClose(program.inputs(), leaves, odd, 1, host.inputs(), entry);
                    assertClose(
                            program.factors(),
                            leaves,
                            line.isTangent() && !odd,
                            line.weights()[node],
                            host.weights(),
                            entry);
                    assertClose(
                            program.rayScales(),
                            leaves,
                            odd,
                            1,
                            new double[] {host.originScales()[entry], host.slotScales()[entry]},
                            0);
                    assertThat(line.slot()).isEqualTo(host.slots()[entry]);
                }
            }
            assertThat(next)
                    .containsExactly(row.values().count(), row.tangents().count());
        }

        private static void assertClose(
                List<Symbol> symbols,
                Function<Symbol, Dual> leaves,
                boolean rate,
                double weight,
                double[] table,
                int entry) {
            for (int k = 0; k < symbols.size(); k++) {
                Dual dual = symbols.get(k).evaluate(leaves);
                double expected = table[entry * symbols.size() + k];
                assertThat(weight * (rate ? dual.rate() : dual.value()))
                        .isCloseTo(expected, within(1e-11 * (Math.abs(weight) + Math.abs(expected))));
            }
        }
    }
}
