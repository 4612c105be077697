package org.fpinn.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.cli.console.Output;
import org.fpinn.internal.cli.console.PointStream;
import org.fpinn.internal.cli.console.PointStream.Point;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.grid.Grid;
import org.fpinn.internal.runtime.grid.GridFile;
import org.fpinn.internal.runtime.grid.Readout;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "eval", description = "Evaluate a solution at points or on a grid.", sortOptions = false)
public final class EvalCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--points",
            paramLabel = "CSV",
            description =
                    "Print this table with a column u added, or one for each field. It has the columns x1..xd, and t if the problem"
                            + " evolves; - is standard input.")
    private @Nullable Path points;

    @Option(names = "--grid", paramLabel = "N", description = "Evaluate on N points an axis, across the domain's box.")
    private @Nullable Integer count;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write here and not to standard output. For a grid, the ending picks csv, npy or vti.")
    private @Nullable Path target;

    @Option(
            names = "--time",
            paramLabel = "T",
            split = ",",
            description = "The times of a grid (default: the final time), or one time for points with no column t.")
    private List<String> times = new ArrayList<>();

    @Option(names = "--error", description = "Add a column error: the estimated absolute error at each point.")
    private boolean error;

    @Option(names = "--gradient", description = "Add the columns du_dx1..du_dxd, and du_dt if the problem evolves.")
    private boolean gradient;

    @Mixin
    private GridOptions slice = new GridOptions();

    @Override
    public Integer call() {
        if (points != null && count == null) {
            atPoints(points);
        } else if (count != null && points == null) {
            onGrid(count);
        } else {
            throw new BadInputException("give either --points CSV or --grid N");
        }
        return ExitCode.OK;
    }

    private void atPoints(Path table) {
        if (slice.anyGiven() || times.size() > 1) {
            throw new BadInputException("--axes, --at, --mask and a list of times belong to --grid, not to --points");
        }
        if (extension().equals("npy") || extension().equals("vti")) {
            throw new BadInputException("--points writes CSV; name a .csv file, or use --grid for ." + extension());
        }
        Output.requireOther(target, table);
        StoredRun stored = stored();
        Readout readout = readout(stored);
        PointStream stream =
                new PointStream(table, stored.model().problem(), times.isEmpty() ? null : times.getFirst(), err());
        Output.text(target, out(), out -> stream.copy(out, readout.names(), batch -> evaluate(readout, batch)));
    }

    private Readout readout(StoredRun stored) {
        Readout values = Readout.of(stored.model());
        Readout withError = error ? values.withError(stored.model(), stored.errors()) : values;
        return gradient ? withError.withGradient(stored.model()) : withError;
    }

    private static double[][] evaluate(Readout readout, List<Point> batch) {
        return readout.at(
                batch.stream().map(Point::x).toArray(double[][]::new),
                batch.stream().mapToDouble(Point::t).toArray());
    }

    private void onGrid(int pointsAnAxis) {
        if (target != null && !GridFile.FORMATS.contains(extension())) {
            throw new BadInputException("--out " + target + " must end in .csv, .npy or .vti, which sets the format");
        }
        if (extension().equals("npy") && (error || gradient)) {
            throw new BadInputException(
                    "a .npy file holds u alone; name a .csv or .vti file for --error and --gradient");
        }
        StoredRun stored = stored();
        Problem problem = stored.model().problem();
        Grid grid = slice.grid(problem, pointsAnAxis, times);
        GridFile file = GridFile.of(grid, problem.domain(), readout(stored), slice.mask());
        if (target == null) {
            Output.text(target, out(), file::csv);
        } else {
            Output.bytes(target, file.writer(extension()));
        }
        err().println(grid.description());
    }

    private String extension() {
        return target == null ? "" : GridFile.formatOf(target);
    }

    private StoredRun stored() {
        StoredRun stored = StoredRun.open(folder, loader());
        Output.requireOther(target, folder.resolve("history.csv"));
        Output.requireOther(target, folder.resolve("model.safetensors"));
        Output.requireOther(target, folder.resolve("run.yaml"));
        stored.run().dataFiles().keySet().forEach(name -> Output.requireOther(target, folder.resolve(name)));
        stored.caution().ifPresent(caution -> err().println("warning: " + caution));
        return stored;
    }
}
