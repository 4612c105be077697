package org.fpinn.internal.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Stack;
import org.fpinn.internal.cli.console.Output;
import org.fpinn.internal.cli.console.PointStream;
import org.fpinn.internal.cli.console.PointStream.Point;
import org.fpinn.internal.core.check.Applier;
import org.fpinn.internal.core.kind.UncertainValue;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "apply",
        description = "Apply an equation's left-hand side to a formula.",
        footer = "%nPrints the table with the columns value and standard_error added. The standard error measures"
                + " sampling noise only, not the bias of the scheme's quadrature.",
        sortOptions = false)
public final class ApplyCommand extends Subcommand {
    private static final int MAX_SAMPLES = 10_000_000;

    @Parameters(paramLabel = "FILE", description = "The run file, which gives the domain, the equation and the scheme.")
    private Path file = Path.of("");

    @Option(
            names = "--function",
            paramLabel = "F",
            parameterConsumer = Verbatim.class,
            required = true,
            description = "The formula inside the domain. Outside, the run file's exterior data continue it.")
    private String function = "";

    @Option(
            names = "--points",
            paramLabel = "CSV",
            required = true,
            description = "Points inside the domain, with the columns x1..xd, and t if the problem evolves; - is"
                    + " standard input.")
    private Path points = Path.of("");

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Independent estimates to average at each point (default: ${DEFAULT-VALUE}).")
    private int samples = 100;

    @Option(names = "--time", paramLabel = "T", description = "One time for all points, in place of a column t.")
    private @Nullable String time;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a key, such as scheme=qe-mc.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write here and not to standard output.")
    private @Nullable Path target;

    /** Takes the next word as it is; picocli would read a formula such as -hypot(x, y) as the option -h. */
    static final class Verbatim implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // The interface dictates the Stack.
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
            if (words.isEmpty() || words.peek().matches("--[a-z]{3,}(=.*)?")) {
                throw new ParameterException(command.commandLine(), "--function needs a formula, such as '1 - r2'");
            }
            option.setValue(words.pop());
        }
    }

    @Override
    public Integer call() {
        if (samples < 1 || samples > MAX_SAMPLES) {
            throw new BadInputException("--samples is " + samples + "; it must lie between 1 and " + MAX_SAMPLES);
        }
        Output.requireOther(target, file);
        Output.requireOther(target, points);
        Run run = loader().load(file, overrides);
        Problem problem = run.task().problem();
        if (!run.task().isPlain()
                || Optional.ofNullable(problem.equation().time())
                        .filter(derivative -> derivative.order() > 1)
                        .isPresent()) {
            throw new BadInputException(
                    file
                            + ": apply serves one equation, of an order in time up to 1, with no eigenvalues and no velocity or coefficient that depends on u");
        }
        PointStream stream = new PointStream(points, problem, time, err());
        try (Applier applier =
                new Applier(problem, scheme(run), field(run), run.task().seed())) {
            Output.text(
                    target,
                    out(),
                    out -> stream.copy(
                            out, List.of("value", "standard_error"), batch -> apply(applier, problem, batch)));
        } catch (InvalidOptionException e) {
            throw run.locate(e);
        }
        return ExitCode.OK;
    }

    private static Choice<SchemeType<?>> scheme(Run run) {
        Choice<?> scheme = run.choiceAt(ExtensionPoint.SCHEME);
        return new Choice<>((SchemeType<?>) scheme.type(), scheme.options());
    }

    private Field field(Run run) {
        try {
            return run.formula(function);
        } catch (BadInputException e) {
            throw e.at("--function");
        }
    }

    private double[][] apply(Applier applier, Problem problem, List<Point> batch) {
        batch.forEach(point -> requireInside(problem, point));
        double[][] columns = new double[2][batch.size()];
        for (int i = 0; i < batch.size(); i++) {
            Point point = batch.get(i);
            try {
                UncertainValue estimate = applier.apply(point.x(), point.t(), samples);
                columns[0][i] = estimate.value();
                columns[1][i] = estimate.standardError();
            } catch (NotFiniteException e) {
                throw new BadInputException(point.row() + ": " + e.getMessage(), e);
            }
        }
        return columns;
    }

    private static void requireInside(Problem problem, Point point) {
        if (!problem.domain().contains(Position.of(problem.domain(), point.x()))) {
            throw new BadInputException(point.row() + ": the point lies outside the domain or on its boundary, and the"
                    + " equation holds only inside; move it or remove the row");
        }
        if (problem.equation().time() != null && point.t() == 0) {
            throw new BadInputException(
                    point.row() + ": t is 0, and the equation holds only later; give a time above 0");
        }
    }
}
