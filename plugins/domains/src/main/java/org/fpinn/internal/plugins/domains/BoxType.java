package org.fpinn.internal.plugins.domains;

import java.util.Objects;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;

/** The domain {@code box}. */
public final class BoxType implements DomainType<BoxType.Options> {
    /** The keys of {@code box}. */
    public record Options(
            @Option(
                    help = "The number of coordinates. If absent, it is the count of numbers in lower or upper.",
                    atLeast = 1,
                    atMost = Coordinates.MAX_DIMENSION)
            @Nullable
            Integer dimension,

            @Option(help = "The least value of each coordinate: a list, or one number for all.", byDefault = "-1")
            double[] lower,

            @Option(help = "The greatest value of each coordinate: a list, or one number for all.", byDefault = "1")
            double[] upper) {}

    @Override
    public String name() {
        return "box";
    }

    @Override
    public String description() {
        return "A box along the axes in any dimension; in one dimension, an interval.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Domain create(Options options) {
        int dimension = Objects.requireNonNullElse(
                options.dimension(), Math.max(1, Math.max(options.lower().length, options.upper().length)));
        double[] lower = Coordinates.expand("lower", options.lower(), dimension);
        double[] upper = Coordinates.expand("upper", options.upper(), dimension);
        for (int i = 0; i < dimension; i++) {
            if (!(lower[i] < upper[i])) {
                throw new InvalidOptionException(
                        "upper",
                        "x" + (i + 1) + " runs from " + lower[i] + " to " + upper[i] + "; upper must be above lower");
            }
            Coordinates.requireResolvable("upper", upper[i] - lower[i], upper[i]);
        }
        Box box = new Box(lower, upper);
        return dimension == 1 ? new Ball(box.center(), box.radius()) : box;
    }
}
