package org.fpinn.internal.cli.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fpinn.internal.cli.console.FailureMessages;
import org.fpinn.internal.cli.console.ProgressDisplay;
import org.fpinn.internal.cli.console.SweepSummary;
import org.fpinn.internal.runtime.solve.CheckpointTimer;
import org.fpinn.internal.runtime.solve.Solve;
import org.fpinn.internal.runtime.store.RunFolder;
import org.fpinn.internal.runtime.sweep.Job;
import org.fpinn.internal.runtime.sweep.SweepFolder;
import org.fpinn.internal.runtime.wiring.Services;
import org.jspecify.annotations.Nullable;

/** Runs cases in this process, one after another, so that each has all cores and its times can be compared. */
public final class LocalRunner {
    private final SweepFolder sweep;
    private final Services services;
    private final PrintWriter err;
    private volatile boolean stopRequested;
    private volatile @Nullable ProgressDisplay current;

    public LocalRunner(SweepFolder sweep, Services services, PrintWriter err) {
        this.sweep = sweep;
        this.services = services;
        this.err = err;
    }

    public void run(List<Job> jobs) {
        for (int i = 0; i < jobs.size() && !stopRequested; i++) {
            Job job = jobs.get(i);
            err.println(SweepSummary.heading(i + 1, jobs.size(), job));
            String failure = "";
            try {
                solve(job);
            } catch (RuntimeException | OutOfMemoryError | LinkageError | StackOverflowError e) {
                failure = FailureMessages.describe(e, services.registry());
            }
            err.println(SweepSummary.outcome(sweep.enter(job, failure)));
        }
    }

    private void solve(Job job) {

        Path path = sweep.folderOf(job);
        try (Solve solve = new Solve(job.load(), services.loader());
                RunFolder folder = RunFolder.resume(path)) {
            try (var display = new ProgressDisplay(err, ProgressDisplay.errorIsTerminal(), System::nanoTime)) {
                current = display;
                if (stopRequested) {
                    return;
                }
                solve.into(folder, CheckpointTimer.automatic(), display);
            } finally {
                current = null;
            }
            services.reports().ofRun(path, err, SweepSummary.RETRY);
        }
    }

    public void requestStop() {
        stopRequested = true;
        ProgressDisplay display = current;
        if (display != null) {
            display.requestStop();
        }
    }
}
