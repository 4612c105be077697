package org.fpinn.internal.plugins.operators;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;
import org.fpinn.spi.Riesz;
import org.jspecify.annotations.Nullable;

/** The term {@code anisotropic-laplacian}. */
public final class AnisotropicLaplacianType implements OperatorType<AnisotropicLaplacianType.Options> {
    /** The axes are d vectors of d numbers, and every stencil visits them all. */
    private static final int MAX_AXES = 1000;

    /** The keys of {@code anisotropic-laplacian}. */
    public record Options(
            @Option(help = "The order, between 0 and 2.", above = 0, below = 2)
            double alpha,

            @Option(help = "An even, non-negative formula in the components x1..xd of a unit direction.") @Nullable
            Field weight,

            @Option(help = "The only lines along which jumps go, as vectors of any length.") @Nullable
            List<double[]> directions,

            @Option(help = "Whether jumps go only along the coordinate axes.", byDefault = "false")
            boolean axes,

            @Option(help = "A weight for each of the directions or axes; 1 if left out.", atLeast = 0)
            double @Nullable [] weights) {}

    @Override
    public String name() {
        return "anisotropic-laplacian";
    }

    @Override
    public String description() {
        return "The fractional Laplacian with a weight on the direction of each jump.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        Field weight = options.weight();
        List<double[]> directions = options.directions();
        if ((weight != null ? 1 : 0) + (directions != null ? 1 : 0) + (options.axes() ? 1 : 0) != 1) {
            throw new InvalidOptionException(
                    "", "give exactly one of weight (a formula), directions (a list of vectors) and axes: true");
        }
        if (weight == null) {
            List<double[]> units =
                    directions == null ? axes(domain.dimension()) : units(directions, domain.dimension());
            return JumpOperator.of(new LineKernel(new Riesz(options.alpha()), lines(units, options.weights())));
        }
        if (options.weights() != null) {
            throw new InvalidOptionException(
                    "weights", "they go with directions or axes; remove them or the weight formula");
        }
        return WeightedJumps.of(new Riesz(options.alpha()), weight, domain.center());
    }

    private static List<double[]> axes(int dimension) {
        if (dimension > MAX_AXES) {
            throw new InvalidOptionException(
                    "axes",
                    "the dimension is " + dimension + " and at most " + MAX_AXES
                            + " axes are served; use a weight formula");
        }
        List<double[]> axes = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            axes.add(new double[dimension]);
            axes.getLast()[i] = 1;
        }
        return axes;
    }

    private static List<double[]> units(List<double[]> directions, int dimension) {
        return IntStream.range(0, directions.size())
                .mapToObj(k -> UnitVectors.of(
                        directions.get(k),
                        dimension,
                        "directions[" + k + "]",
                        "write a list of vectors, such as [[1, 0], [1, 1]]"))
                .toList();
    }

    private static List<Kernel.Line> lines(List<double[]> units, double @Nullable [] weights) {
        int count = units.size();
        if (weights != null && weights.length != count && weights.length != 1) {
            throw new InvalidOptionException(
                    "weights", "there are " + weights.length + " for " + count + " directions; give one for each");
        }
        List<Kernel.Line> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double weight = weights == null ? 1 : weights[weights.length == 1 ? 0 : i];
            lines.add(new Kernel.Line(units.get(i), weight / count));
        }
        if (lines.stream().noneMatch(line -> line.weight() > 0)) {
            throw new InvalidOptionException(
                    count == 0 ? "directions" : "weights", "no jump is left; give a direction with a positive weight");
        }
        return List.copyOf(lines);
    }
}
