package org.fpinn.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.fpinn.internal.runtime.solve.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressDisplayTest {
    /** Shows a run of one step a second, after a slow start. */
    private static String show(boolean terminal, int steps, Map<String, Double> unknowns) {
        var text = new StringWriter();
        var nanos = new AtomicLong();
        try (var display = new ProgressDisplay(new PrintWriter(text), terminal, nanos::get)) {
            for (int step = 1; step <= steps; step++) {
                nanos.addAndGet(1_000_000_000);
                display.stepped(new Step(step, (double) step / steps, 100 + step, 1.5e-7, 2e-4, unknowns));
            }
        }
        return text.toString().replace(System.lineSeparator(), "\n");
    }

    @Test
    void aTerminalGetsOneLineWithStepLossErrorAndTimeLeft() {
        String text = show(true, 200, Map.of());

        assertThat(text).contains("\r[===         ] 25% step 50  loss 1.50e-07  error 2.00e-04  2:30 left ");
        assertThat(text).containsOnlyOnce("\n").endsWith("\n");
    }

    /** The share done starts at a level, and rises by the same amount in each step of one second. */
    @ParameterizedTest
    @CsvSource({"0.6, 1e-12", "0.6, 1e-5", "0, 1e-12", "0.6, 0", "0.6, -1e-3", "NaN, 0"})
    void aRunThatHasStalledShowsNoTimeLeft(double level, double rise) {
        var text = new StringWriter();
        var nanos = new AtomicLong();
        try (var display = new ProgressDisplay(new PrintWriter(text), true, nanos::get)) {
            for (int step = 1; step <= 60; step++) {
                nanos.addAndGet(1_000_000_000);
                display.stepped(new Step(step, level + rise * step, step, 1, Double.NaN, Map.of()));
            }
        }

        assertThat(text.toString()).contains("step 60").doesNotContain("left");
    }

    @Test
    void aSteadyRunOfDaysShowsItsTimeLeft() {
        assertThat(show(false, 3 * 86_400, Map.of())).contains("71:59:54 left");
    }

    @Test
    void theBarNeverWraps() {
        String text = show(true, 3, Map.of("a".repeat(70), 1.0, "diffusivity", 2.0));

        assertThat(text.strip().lines()).hasSize(3).allMatch(line -> line.length() < 80);
    }

    @Test
    void aLogGetsOccasionalPlainLinesAndTheLastStep() {
        String text = show(false, 86_400, Map.of("alpha", 1.5));

        assertThat(text).doesNotContain("\r", "\u001b", "[");
        assertThat(text.lines())
                .hasSizeBetween(100, 400)
                .last()
                .isEqualTo("100% step 86400  loss 1.50e-07  error 2.00e-04  alpha 1.50000");
    }
}
