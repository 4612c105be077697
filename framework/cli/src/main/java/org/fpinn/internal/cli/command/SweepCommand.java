package org.fpinn.internal.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fpinn.internal.cli.console.StopSignals;
import org.fpinn.internal.cli.console.SweepSummary;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.read.Sweep;
import org.fpinn.internal.runtime.report.Report;
import org.fpinn.internal.runtime.store.RunFailedException;
import org.fpinn.internal.runtime.sweep.Job;
import org.fpinn.internal.runtime.sweep.Row;
import org.fpinn.internal.runtime.sweep.StagedCases;
import org.fpinn.internal.runtime.sweep.SweepFolder;
import org.fpinn.spi.SweepRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Run every case under a run file's 'sweep', and compare them.")
public final class SweepCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The run file.")
    private Path file = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The sweep's folder. Cases that are done there are skipped, and those cut short resume.")
    private Path out = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "key.path=value",
            description = "Override a key in every case, even a swept one. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Run on this cluster: Spark's, with the Spark in SPARK_HOME, or a plugin's.")
    private @Nullable String master;

    @Override
    public Integer call() throws IOException {
        SweepRunner remote = master == null ? null : registry().runnerFor(master);
        Sweep sweep = loader().loadSweep(file, overrides);
        if (sweep.keys().isEmpty()) {
            throw new BadInputException(file + ": has nothing to sweep; add a line such as"
                    + " sweep: {domain.dimension: [3, 100], seed: [0, 1, 2]}, or use fpinn run");
        }
        err().println("Checking the cases.");
        List<Job> jobs = Job.all(
                sweep, remote != null ? Long.MAX_VALUE : Runtime.getRuntime().maxMemory());
        try (SweepFolder folder = SweepFolder.take(out, sweep.keys(), jobs)) {
            folder.begin(loader())
                    .ifPresent(earlier -> err().println(
                                    "The sweep has changed; its earlier table and report are in " + earlier + "."));
            err().println(SweepSummary.opening(folder));
            restoreReports(folder);
            if (remote == null) {
                runHere(folder);
            } else {
                runOn(remote, folder);
            }
            SweepSummary.closing(folder).forEach(err()::println);
            return folder.hasSucceeded() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (RunFailedException e) {
            err().println(e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    /** A sweep may have been killed between a case's result and its report. */
    private void restoreReports(SweepFolder folder) {
        for (Row row : folder.rows()) {
            Path run = folder.path().resolve(row.folder());
            if (row.hasEnded() && !Files.exists(run.resolve(Report.PAGE))) {
                services().reports().ofRun(run, err(), SweepSummary.RETRY);
            }
        }
    }

    private void runHere(SweepFolder folder) {
        var runner = new LocalRunner(folder, services(), err());
        try (var _ = new StopSignals(runner::requestStop)) {
            runner.run(folder.unfinished());
            services().reports().ofSweep(folder, err(), SweepSummary.RETRY);
        }
    }

    private void runOn(SweepRunner runner, SweepFolder folder) throws IOException {
        try (var cases = new StagedCases(folder, new SweepSummary(err()));
                var _ = new StopSignals(cases::requestStop)) {
            if (cases.count() > 0) {
                runner.run(Objects.requireNonNull(master), cases);
            }
            services().reports().ofSweep(folder, err(), SweepSummary.RETRY);
        }
    }
}
