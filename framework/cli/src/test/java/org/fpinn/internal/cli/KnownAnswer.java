package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.core.method.TaskSolver;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Field;
import org.fpinn.spi.Model;
import org.fpinn.spi.TimeDerivative;

/** What a run should find: the values of a table that no method of fpinn made, or else its exact solution. */
final class KnownAnswer {
    private static final int EXACT_POINTS = 200;

    /**
     * A run's distance from the known answer. Both numbers are relative to the answer's size.
     *
     * @param error the root mean square of the differences
     * @param uncertainty the root mean square of the known values' own uncertainties
     */
    record Deviation(double error, double uncertainty) {}

    private record Value(double found, double expected, double uncertainty) {}

    private final Run run;
    private final List<Map<String, String>> rows;

    private KnownAnswer(Run run, List<Map<String, String>> rows) {
        this.run = run;
        this.rows = rows;
    }

    /** Returns the table that belongs to a run file, or the run's exact solution if there is no table. */
    static KnownAnswer of(Run run, Path runFile) {
        Path table = tableOf(runFile);
        if (Files.exists(table)) {
            return new KnownAnswer(run, read(table));
        }
        assertThat(run.exact(0))
                .as("a run file with no exact solution needs expected values in %s", table)
                .isPresent();
        return new KnownAnswer(run, List.of());
    }

    private static Path tableOf(Path runFile) {
        String name = runFile.getFileName().toString().replace(".yaml", ".csv");
        String folder = runFile.getParent().getFileName().toString();
        return switch (folder) {
            case "examples", "release-1.0" -> Invocation.EXAMPLES.resolve("expected/" + name);
            case "reference" -> Invocation.EXAMPLES.resolve("reference/" + name);
            default -> Invocation.EXAMPLES.resolve("expected/" + folder + "-" + name);
        };
    }

    /** Returns the largest deviation among the fields, the eigenvalues or the unknowns. */
    Deviation deviationOf(TaskSolver solver) {
        Model model = solver.model();
        if (rows.isEmpty()) {
            return ofField(exactValues(model));
        }
        // A test may solve only the start of a run file's time.
        TimeDerivative time = model.problem().equation().time();
        return rows.stream()
                .filter(row -> time == null || number(row, "t") <= time.until())
                .collect(Collectors.groupingBy(
                        row -> Arrays.asList(row.get("field"), row.get("eigenvalue"), row.get("unknown"))))
                .values()
                .stream()
                .map(group -> ofGroup(group, model, solver))
                .max(Comparator.comparingDouble(Deviation::error))
                .orElseThrow();
    }

    private static Deviation ofGroup(List<Map<String, String>> group, Model model, TaskSolver solver) {
        Map<String, String> first = group.getFirst();
        if (first.containsKey("eigenvalue")) {
            return ofNumber(model.spectrum().real()[Integer.parseInt(first.get("eigenvalue")) - 1], first);
        }
        if (first.containsKey("unknown")) {
            return ofNumber(solver.unknowns().get(first.get("unknown")).value(), first);
        }
        Model field = first.containsKey("field")
                ? model.field(model.equations().names().indexOf(first.get("field")))
                : model;
        return ofField(group.stream().map(row -> valueAt(row, field)).toList());
    }

    private static Deviation ofNumber(double found, Map<String, String> row) {
        double expected = number(row, "expected");
        return new Deviation(Math.abs(found / expected - 1), number(row, "uncertainty") / Math.abs(expected));
    }

    /** A field's size is the norm of its values less their mean, as it is for the key {@code accuracy}. */
    private static Deviation ofField(List<Value> values) {
        double mean = values.stream().mapToDouble(Value::expected).average().orElseThrow();
        double size = norm(values, value -> value.expected() - mean);
        return new Deviation(
                norm(values, value -> value.found() - value.expected()) / size,
                norm(values, Value::uncertainty) / size);
    }

    private static Value valueAt(Map<String, String> row, Model model) {
        double[] x = IntStream.rangeClosed(1, model.problem().domain().dimension())
                .mapToDouble(axis -> number(row, "x" + axis))
                .toArray();
        double t = row.containsKey("t") ? number(row, "t") : 0;
        return new Value(TinyRun.value(model, x, t), number(row, "expected"), number(row, "uncertainty"));
    }

    private List<Value> exactValues(Model model) {
        Field exact = run.exact(0).orElseThrow();
        Equation equation = model.problem().equation();
        var random = new SplittableRandom(1);
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < EXACT_POINTS; i++) {
            double[] x = sample(equation.domain(), random);
            double t = equation.time() == null
                    ? 0
                    : random.nextDouble(equation.time().until());
            values.add(new Value(TinyRun.value(model, x, t), exact.value(x, t), 0));
        }
        return values;
    }

    /** A ball's radii are taken equally often, since by volume a ball of many dimensions is all boundary layer. */
    private static double[] sample(Domain domain, SplittableRandom random) {
        double[] x = new double[domain.dimension()];
        domain.sample(random, x);
        if (domain.isBall()) {
            double[] center = domain.center();
            double radius = Math.sqrt(IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.pow(x[i] - center[i], 2))
                    .sum());
            double scale = random.nextDouble(domain.radius()) / radius;
            Arrays.setAll(x, i -> center[i] + scale * (x[i] - center[i]));
        }
        return x;
    }

    private static double norm(List<Value> values, ToDoubleFunction<Value> part) {
        return Math.sqrt(values.stream().mapToDouble(part).map(v -> v * v).sum());
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static List<Map<String, String>> read(Path table) {
        try {
            List<String> lines = Files.readAllLines(table);
            String[] names = lines.getFirst().split(",", -1);
            return lines.stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(cells -> IntStream.range(0, names.length)
                            .boxed()
                            .collect(Collectors.toMap(i -> names[i], i -> cells[i])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
