package org.fpinn.internal.plugins.operators;

import java.util.List;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NonlinearDrift;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;

/** The term {@code advection}. */
public final class AdvectionType implements OperatorType<AdvectionType.Options> {
    /** The keys of {@code advection}. */
    public record Options(
            @Option(
                    help =
                            "The velocity: a number or formula for each component, or one for them all. It may depend on u.")
            List<Coupling> velocity) {}

    @Override
    public String name() {
        return "advection";
    }

    @Override
    public String description() {
        return "Transport by a velocity: velocity . grad u.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        int count = options.velocity().size();
        if (count != 1 && count != domain.dimension()) {
            throw new InvalidOptionException(
                    "velocity",
                    "it has " + count + " components but the dimension is " + domain.dimension()
                            + "; give one for each coordinate, or one for all");
        }
        List<Field> fixed = options.velocity().stream()
                .flatMap(component -> component.fixed().stream())
                .toList();
        if (fixed.size() < count) {
            return (NonlinearDrift) options::velocity;
        }
        return count == 1
                ? new DiagonalAdvection(fixed.getFirst(), domain.center())
                : new Advection(fixed, domain.center());
    }
}
