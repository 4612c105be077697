package org.fpinn.internal.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.check.Agreement;
import org.fpinn.internal.core.check.WalkOnSpheres;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.internal.runtime.text.CsvWriter;
import org.fpinn.internal.runtime.text.Reading;
import org.fpinn.internal.runtime.text.TextDataFile;
import org.fpinn.internal.runtime.text.TextFiles;
import org.fpinn.spi.Domain;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Compare a solution with walk-on-spheres.")
public final class VerifyCommand extends Subcommand {
    private static final int DEFAULT_COUNT = 16;
    private static final int MAX_COORDINATES = 10_000_000;

    @Parameters(paramLabel = "DIR", description = "The run folder.")
    private @Nullable Path folder;

    @Option(names = "--points", paramLabel = "CSV", description = "The points to compare at. Default: random ones.")
    private @Nullable Path points;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "The number of random points. Default: " + DEFAULT_COUNT + ".")
    private @Nullable Integer count;

    @Option(
            names = "--walks",
            paramLabel = "N",
            description = "Walks from each point. Default: 100,000, or fewer where walks are long.")
    private @Nullable Integer walks;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes the points and the walks. Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description = "Exit with code 1 if the walks show a relative error above this.")
    private double tolerance = Double.POSITIVE_INFINITY;

    @Override
    public Integer call() {
        checkArguments();
        StoredRun stored = StoredRun.open(Objects.requireNonNull(folder), loader());
        stored.caution().ifPresent(caution -> err().println("warning: " + caution));
        Problem problem = stored.model().problem();
        WalkOnSpheres method = WalkOnSpheres.of(stored.task());
        SplittableRandom random = new SplittableRandom(seed);
        double[][] places = points == null
                ? sample(problem.domain(), random)
                : read(points, problem.domain(), note -> err().println("note: " + note));
        double[] values = stored.model().evaluate(places, new double[places.length]);
        List<SplittableRandom> streams =
                Stream.generate(random::split).limit(places.length).toList();
        OptionalInt wanted = walks == null ? OptionalInt.empty() : OptionalInt.of(walks);
        err().println("Walking from " + places.length + (places.length == 1 ? " point." : " points."));
        err().flush();
        try {
            List<WalkOnSpheres.Mean> means = IntStream.range(0, places.length)
                    .parallel()
                    .mapToObj(i -> method.at(places[i], wanted, streams.get(i)))
                    .toList();
            write(places, values, means);
            return judge(Agreement.of(values, means));
        } catch (NotFiniteException e) {
            err().println("error: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void checkArguments() {
        if (count != null && points != null) {
            throw new BadInputException("--count is for random points; give it or --points, not both");
        }
        if (walks != null && walks < 2) {
            throw new BadInputException("--walks is " + walks + "; a standard error needs at least 2");
        }
        if (!(tolerance >= 0)) {
            throw new BadInputException("--tolerance is " + tolerance + "; it must be 0 or more");
        }
    }

    /** By volume, points in high dimensions all hug the boundary, so every other one is drawn towards the centre. */
    private double[][] sample(Domain domain, RandomGenerator random) {
        int size = Objects.requireNonNullElse(count, DEFAULT_COUNT);
        int most = Math.max(DEFAULT_COUNT, MAX_COORDINATES / Math.max(domain.dimension(), 100));
        if (size < 1 || size > most) {
            throw new BadInputException("--count is " + size + "; it must lie between 1 and " + most);
        }
        double[] center = domain.center();
        double[][] places = new double[size][center.length];
        for (int k = 0; k < size; k++) {
            double[] x = places[k];
            domain.sample(random, x);
            double share = random.nextDouble();
            double[] inner = IntStream.range(0, x.length)
                    .mapToDouble(i -> center[i] + share * (x[i] - center[i]))
                    .toArray();
            if (k % 2 == 0 && x.length > 2 && domain.contains(Position.of(domain, inner))) {
                places[k] = inner;
            }
        }
        return places;
    }

    /** Outside, both methods return the exterior data, which would pass for agreement. */
    private static double[][] read(Path file, Domain domain, Consumer<String> notes) {
        List<double[]> places = new TextDataFile(file.toString(), TextFiles.bytes(file), new Reading(false, notes))
                .points(domain.dimension(), List.of());
        for (int i = 0; i < places.size(); i++) {
            if (!domain.contains(Position.of(domain, places.get(i)))) {
                throw new BadInputException(file + ": point " + (i + 1)
                        + " is not inside the domain, so there is nothing to verify at it; remove it");
            }
        }
        return places.toArray(double[][]::new);
    }

    private void write(double[][] places, double[] values, List<WalkOnSpheres.Mean> means) {
        CsvWriter csv = new CsvWriter(out());
        for (int i = 1; i <= places[0].length; i++) {
            csv.text("x" + i);
        }
        csv.text("u")
                .text("walk_on_spheres")
                .text("standard_error")
                .text("walks")
                .endRow();
        for (int k = 0; k < places.length; k++) {
            for (double coordinate : places[k]) {
                csv.number(coordinate);
            }
            WalkOnSpheres.Mean mean = means.get(k);
            csv.number(values[k])
                    .number(mean.value())
                    .number(mean.standardError())
                    .number(mean.walks())
                    .endRow();
        }
        out().flush();
    }

    private int judge(Agreement agreement) {
        err().printf(
                        Locale.ROOT,
                        "Relative L2 difference %.1e; the walks' own noise is %.1e.%n",
                        agreement.difference(),
                        agreement.noise());
        if (agreement.leastError() == 0) {
            err().println(
                            "The solution agrees with the walks within their noise. Four times the --walks halve that noise.");
        } else {
            err().printf(
                            Locale.ROOT,
                            "That is more than noise: at these points the solution's relative error is at least about %.1e.%n",
                            agreement.leastError());
        }
        if (agreement.leastError() <= tolerance) {
            return ExitCode.OK;
        }
        err().println("error: that is above --tolerance " + tolerance
                + "; ask for a smaller accuracy, or raise any limit on the steps");
        return ExitCode.SOFTWARE;
    }
}
