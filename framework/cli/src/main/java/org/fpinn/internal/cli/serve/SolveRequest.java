package org.fpinn.internal.cli.serve;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.fpinn.internal.cli.console.ProgressDisplay;
import org.fpinn.internal.cli.console.RunSummary;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.read.RunLoader;
import org.fpinn.internal.runtime.solve.CheckpointTimer;
import org.fpinn.internal.runtime.solve.Handover;
import org.fpinn.internal.runtime.solve.Resumption;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.solve.Step;
import org.fpinn.internal.runtime.solve.Watcher;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.wiring.Services;
import org.jspecify.annotations.Nullable;

/**
 * A request to solve into a folder, or to go on with the same run there.
 *
 * @param file a run file, or null to start from nothing
 * @param base what paths among the values are relative to, if there is no file
 * @param values what is set, by key path
 * @param start a finished run to start from
 * @param terminal whether a line of progress can be redrawn
 * @param report whether to write the report
 */
record SolveRequest(
        @Nullable String file,
        String base,
        Map<String, Object> values,
        @Nullable String start,
        boolean terminal,
        boolean report) {
    /** Solves, and returns the run's status. */
    String solve(Path folder, Services services, Pipe pipe, BooleanSupplier stop) {
        RunLoader loader = services.loader();
        Path runFile = file == null ? null : Path.of(file);
        List<Map.Entry<String, Object>> given = List.copyOf(values.entrySet());
        Run run = loader.loadWith(runFile, Path.of(base), given);
        StoredRun earlier = start == null ? null : StoredRun.open(Path.of(start), loader);
        if (earlier != null) {
            run = loader.loadWith(runFile, Path.of(base), Handover.withGuesses(earlier, run, given));
        }
        PrintWriter text = forwarding(pipe, "text");
        try (Solve solve = new Solve(Resumption.continuing(run, folder, loader), loader);
                RunFolder held = RunFolder.resume(folder);
                var display = new ProgressDisplay(text, terminal, System::nanoTime)) {
            RunSummary.opening(solve, folder).forEach(display::note);
            Watcher watcher = new Relay(display, pipe, stop);
            if (earlier != null) {
                solve.startFrom(earlier, watcher);
            }
            Result result =
                    solve.into(held, CheckpointTimer.automatic(), watcher).result();
            if (report && !stop.getAsBoolean()) {
                PrintWriter warnings = forwarding(pipe, "warning");
                services.reports().ofRun(folder, warnings, "Call report() on the solution to try again.");
                warnings.flush();
            }
            return result.status().word();
        }
    }

    /** Sends what has been written at each flush. */
    private static PrintWriter forwarding(Pipe pipe, String key) {
        return new PrintWriter(new StringWriter() {
            @Override
            public void flush() {
                if (!getBuffer().isEmpty()) {
                    pipe.send(Map.of(key, toString()));
                    getBuffer().setLength(0);
                }
            }
        });
    }

    /** Warnings go apart from the progress, which the client may not show. */
    private record Relay(ProgressDisplay display, Pipe pipe, BooleanSupplier stop) implements Watcher {
        @Override
        public void note(String sentence) {
            display.note(sentence);
        }

        @Override
        public void warn(String warning) {
            pipe.send(Map.of("warning", warning));
        }

        @Override
        public void stepped(Step step) {
            display.stepped(step);
        }

        @Override
        public boolean wantsStop() {
            return stop.getAsBoolean();
        }
    }
}
