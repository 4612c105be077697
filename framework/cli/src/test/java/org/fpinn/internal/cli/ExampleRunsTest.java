package org.fpinn.internal.cli;

import static java.util.Map.entry;
import static org.fpinn.internal.cli.Attempt.Effort.network;
import static org.fpinn.internal.cli.Attempt.Effort.toAccuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.internal.cli.Attempt.Effort;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Solves each example on every method that serves it, against its exact solution or its table in examples/expected. */
class ExampleRunsTest {
    /** The paper's scheme and trial space get a narrow network and a fast rate, so that few steps suffice. */
    private static final String FAST_ADAM = "training.optimizer={type: adam, rate: 0.02}";

    /** In time, a few hundred steps of Adam leave an error of 20%. */
    private static final String GAUSS_NEWTON = "training.optimizer=gauss-newton";

    /** The network's efforts. A pair that is not listed is solved to a loose accuracy. */
    private static final Map<String, Effort> ON_THE_NETWORK = Map.ofEntries(
            entry("allen-cahn", network(0.1, 40, 64, 16)),
            entry("burgers", network(0.1, 100, 64, 16)),
            entry("creep", network(0.1, 300, 128, 24)),
            entry("drug-release", toAccuracy(0.02)),
            entry("find-alpha", network(0.005, 30, 32, 12)),
            entry("fisher", toAccuracy(0.02)),
            entry("floor-plan", network(0.15, 25, 64, 16)),
            entry("fractured-rock", toAccuracy(0.02)),
            entry("island", network(0.1, 20, 48, 12)),
            entry("landing-probability", network(0.03, 15, 32, 12)),
            entry("neighbours", toAccuracy(0.02)),
            entry("paper-poisson-anisotropic", network(0.15, 100, 16, 16).with(FAST_ADAM)),
            entry("paper-poisson-smooth", network(0.1, 100, 16, 16).with(FAST_ADAM)),
            entry("paper-time-singular", network(0.08, 40, 48, 12).with(GAUSS_NEWTON)),
            entry("paper-time-smooth", network(0.08, 40, 48, 12).with(GAUSS_NEWTON)),
            entry("poisson-ball", toAccuracy(0.02)),
            entry("quantum-dot", network(0.02, 30, 48, 12)),
            entry("soliton", network(0.2, 250, 64, 16)),
            entry("tempered-plume", network(0.1, 25, 64, 16)),
            entry("tolerance-box", network(0.1, 25, 64, 16)),
            entry("tumour-drug", toAccuracy(0.02)),
            // A few hundred steps leave an error near 1 over the whole time of these three, so only the start is
            // solved.
            entry("damped-string", network(0.05, 300, 192, 24).with("equation.time.until=0.4")),
            entry("river-tracer", network(0.1, 400, 192, 24).with("equation.time.until=35")),
            entry(
                    "outbreak",
                    network(0.05, 300, 192, 20)
                            .with("equations.s.time.until=0.9")
                            .with("equations.i.time.until=0.9")
                            .with("equations.r.time.until=0.9")));

    static Stream<Attempt> onDefaultMethods() throws IOException {
        return attempts().filter(ExampleRunsTest::isDefault);
    }

    static Stream<Attempt> onOtherMethods() throws IOException {
        return attempts().filter(attempt -> !isDefault(attempt));
    }

    @ParameterizedTest
    @MethodSource("onDefaultMethods")
    void theDefaultMethodFindsTheKnownAnswer(Attempt attempt) {
        attempt.assertSolves(effort(attempt));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("onOtherMethods")
    void everyOtherMethodFindsTheKnownAnswer(Attempt attempt) {
        attempt.assertSolves(effort(attempt));
    }

    private static Effort effort(Attempt attempt) {
        return attempt.method().equals("network")
                ? ON_THE_NETWORK.getOrDefault(attempt.name(), attempt.usualEffort())
                : attempt.usualEffort();
    }

    private static boolean isDefault(Attempt attempt) {
        return TinyRun.LOADER.load(attempt.file(), List.of()).method().name().equals(attempt.method());
    }

    private static Stream<Attempt> attempts() throws IOException {
        try (Stream<Path> files = Files.list(Invocation.EXAMPLES)) {
            List<Path> examples = files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
            return examples.stream().flatMap(file -> Attempt.onEveryMethod(TinyRun.LOADER, file).stream());
        }
    }
}
