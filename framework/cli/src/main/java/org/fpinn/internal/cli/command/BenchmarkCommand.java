package org.fpinn.internal.cli.command;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.fpinn.internal.cli.benchmark.BackendCheck;
import org.fpinn.internal.cli.benchmark.GridRace;
import org.fpinn.internal.cli.benchmark.Peer;
import org.fpinn.internal.cli.benchmark.Python;
import org.fpinn.internal.cli.benchmark.StepTime;
import org.fpinn.internal.cli.benchmark.TimedRun;
import org.fpinn.internal.runtime.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
        name = "benchmark",
        description =
                "Time the paper's step beside PyTorch and JAX, or splines beside a grid solver, or check another backend against cpu.")
public final class BenchmarkCommand extends Subcommand {
    private static final String PEER_COLUMNS = "%9s %12s %14s %10s %7s%n";
    private static final String GRID_COLUMNS = "%-8s %8s %10s %10s %8s%n";
    private static final String CHECK_COLUMNS = "%-22s %9s %9s %9s %9s %9s %6s %10s %10s %7s%n";

    @Option(
            names = "--dimensions",
            paramLabel = "D",
            split = ",",
            defaultValue = "3,1000,10000",
            description = "The dimensions of the paper's step. Default: ${DEFAULT-VALUE}.")
    private List<Integer> dimensions = List.of();

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Steps to time after warm-up. Default: ${DEFAULT-VALUE}.")
    private int steps = 5;

    @Option(names = "--threads", paramLabel = "N", description = "Processor threads for each side. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "A Python with scipy, and torch or jax. Default: ${DEFAULT-VALUE}.")
    private String python = "python3";

    @Option(names = "--no-peer", description = "Time fpinn alone.")
    private boolean noPeer;

    @Option(
            names = "--backend",
            paramLabel = "BACKEND",
            description = "In place of the peers, check and time this backend against cpu. Write it as in a run file.")
    private @Nullable String backend;

    @Option(
            names = "--grid",
            description = "In place of the paper's step, time splines beside differences on a grid, to given errors.")
    private boolean grid;

    @Option(
            names = "--errors",
            paramLabel = "E",
            split = ",",
            defaultValue = "5e-5,1e-6",
            description = "The errors for --grid. Default: ${DEFAULT-VALUE}.")
    private List<Double> errors = List.of();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "With --grid, neither side refines again after this time. Default: ${DEFAULT-VALUE}.")
    private int seconds = 120;

    @Override
    public Integer call() {
        requireWithin("--seconds", seconds, 86_400);
        if (!errors.stream().allMatch(error -> error > 0 && error < 1)) {
            throw new BadInputException("--errors is " + errors + "; each must lie between 0 and 1");
        }
        if (grid && backend != null) {
            throw new BadInputException("--grid times splines, which have no backend; leave out one of the two");
        }
        requireWithin("--steps", steps, 1000);
        requireWithin("--threads", threads, 4096);
        dimensions.forEach(dimension -> requireWithin("--dimensions", dimension, 100_000));
        return grid ? besideGrid() : backend == null ? besidePeers() : check(backend);
    }

    private static void requireWithin(String option, int value, int most) {
        if (value < 1 || value > most) {
            throw new BadInputException(option + " is " + value + "; it must lie between 1 and " + most);
        }
    }

    private int besideGrid() {
        err().println(
                        "The time until an answer first meets an error. After > stands the time of a side that gave up before that.");
        print(GRID_COLUMNS, "problem", "error", "fpinn (s)", "grid (s)", "ratio");
        double least = Collections.min(errors);
        for (GridRace race : GridRace.ALL) {
            List<GridRace.Answer> peer;
            try {
                peer = noPeer ? List.of() : race.byGrid(new Python(python, threads), least, seconds);
            } catch (Peer.FailedException e) {
                err().println("error: " + e.getMessage());
                return ExitCode.SOFTWARE;
            }
            List<GridRace.Answer> own = race.bySplines(loader(), threads, least, seconds);
            for (double error : errors) {
                String ratio = GridRace.first(own, error)
                        .filter(_ -> !peer.isEmpty())
                        .map(met -> reached(peer, error, met.seconds()))
                        .orElse("-");
                print(
                        GRID_COLUMNS,
                        race.shape(),
                        difference(error),
                        reached(own, error, 1),
                        reached(peer, error, 1),
                        ratio);
            }
        }
        return ExitCode.OK;
    }

    /** {@return the time at which an error was met, in some unit, or a lower bound on it} */
    private static String reached(List<GridRace.Answer> answers, double error, double unit) {
        return GridRace.first(answers, error)
                .map(met -> number("%.2f", met.seconds() / unit))
                .orElseGet(() -> answers.isEmpty()
                        ? "-"
                        : number(">%.2f", answers.getLast().seconds() / unit));
    }

    private int besidePeers() {
        err().println(
                        "The median time of a step of preset: paper, with qe-mc as printed. The ratio is to the faster peer.");
        print(PEER_COLUMNS, "dimension", "fpinn (s)", "PyTorch (s)", "JAX (s)", "ratio");
        Set<Peer.Library> working = noPeer ? EnumSet.noneOf(Peer.Library.class) : EnumSet.allOf(Peer.Library.class);
        String device = "";
        for (int dimension : dimensions) {
            double torch = time(Peer.Library.PYTORCH, dimension, working);
            double jax = time(Peer.Library.JAX, dimension, working);
            if (working.isEmpty() && !noPeer) {
                err().println("error: neither peer ran, so there is nothing to compare with");
                return ExitCode.SOFTWARE;
            }
            double faster = Double.isNaN(torch) || jax < torch ? jax : torch;
            StepTime own = StepTime.of(TimedRun.paper(dimension).load(loader(), "cpu", threads), steps);
            device = own.device();
            print(
                    PEER_COLUMNS,
                    dimension,
                    number("%.4f", own.seconds()),
                    number("%.4f", torch),
                    number("%.4f", jax),
                    number("%.1f", faster / own.seconds()));
        }
        err().println("fpinn ran on " + device + ".");
        return ExitCode.OK;
    }

    /** {@return a peer's time, or NaN} One that fails is reported and not tried again. */
    private double time(Peer.Library library, int dimension, Set<Peer.Library> working) {
        try {
            return working.contains(library)
                    ? new Peer(library, new Python(python, threads)).secondsPerStep(dimension, steps)
                    : Double.NaN;
        } catch (Peer.FailedException e) {
            err().println("warning: " + e.getMessage());
            working.remove(library);
            return Double.NaN;
        }
    }

    private int check(String other) {
        List<TimedRun> workloads = TimedRun.all(dimensions);
        workloads.getFirst().load(loader(), other, threads);
        err().println("Relative differences from cpu on the same batches, and the median time of a step.");
        print(
                CHECK_COLUMNS,
                "problem",
                "residuals",
                "gradient",
                "J v",
                "Gram",
                "allowed",
                "agrees",
                "cpu (s)",
                "other (s)",
                "ratio");
        boolean allAgree = true;
        String devices = "";
        for (TimedRun workload : workloads) {
            BackendCheck check = BackendCheck.of(workload, registry(), other, threads);
            StepTime cpu = StepTime.of(workload.load(loader(), "cpu", threads), steps);
            StepTime own = StepTime.of(workload.load(loader(), other, threads), steps);
            allAgree &= check.agrees();
            devices = "cpu ran on " + cpu.device() + ", and the other on " + own.device() + ".";
            print(
                    CHECK_COLUMNS,
                    workload.name(),
                    difference(check.residuals()),
                    difference(check.gradient()),
                    difference(check.product()),
                    difference(check.gram()),
                    difference(check.tolerance()),
                    check.agrees() ? "yes" : "NO",
                    number("%.4f", cpu.seconds()),
                    number("%.4f", own.seconds()),
                    number("%.3g", cpu.seconds() / own.seconds()));
            double host = (threads == 1 ? own : StepTime.of(workload.load(loader(), other, 1), steps)).threadSeconds();
            double core = (threads == 1 ? cpu : StepTime.of(workload.load(loader(), "cpu", 1), steps)).threadSeconds();
            err().printf(
                            Locale.ROOT,
                            "  the host works %.4f s a step and cpu on one core %.4f s, so no device can gain more than %.3g times that core%n",
                            host,
                            core,
                            core / host);
            own.countersPerStep().forEach((name, count) -> err().println("  " + name + " a step: " + count));
        }
        err().println(devices);
        if (!allAgree) {
            err().println("error: the backend differs from cpu by more than rounding explains;"
                    + " do not rely on its results on this device");
        }
        return allAgree ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void print(String columns, Object... cells) {
        out().print(String.format(Locale.ROOT, columns, cells));
        out().flush();
    }

    private static String difference(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }

    private static String number(String pattern, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
    }
}
