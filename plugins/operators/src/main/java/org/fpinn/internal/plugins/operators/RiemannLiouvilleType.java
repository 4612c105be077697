package org.fpinn.internal.plugins.operators;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Operator;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.Option;
import org.fpinn.spi.Riesz;

/** The term {@code riemann-liouville}. */
public final class RiemannLiouvilleType implements OperatorType<RiemannLiouvilleType.Options> {
    /** Nearer to 1, the kernel's constant and its integral would cancel to less than this, and the limit serves. */
    private static final double NEARLY_ONE = 1e-9;

    /** The keys of {@code riemann-liouville}. */
    public record Options(
            @Option(help = "The order. At 1 this is the first derivative.", above = 0, below = 2)
            double alpha,

            @Option(
                    help =
                            "A vector of any length. [1] is the left derivative, which looks at smaller x, and [-1] the right one.")
            double[] direction,

            @Option(help = "The rate of tempering, per unit length.", byDefault = "0", atLeast = 0)
            double lambda) {}

    @Override
    public String name() {
        return "riemann-liouville";
    }

    @Override
    public String description() {
        return "The one-sided derivative along a unit vector v, whose symbol is (lambda + i k.v)^alpha - lambda^alpha.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Operator create(Options options, Domain domain) {
        double[] along = UnitVectors.of(
                options.direction(), domain.dimension(), "direction", "write one vector, such as [1, 0]");
        double order = options.alpha();
        if (Math.abs(order - 1) < NEARLY_ONE) {
            return new Advection(Arrays.stream(along).mapToObj(Field::constant).toList(), domain.center());
        }
        var line = new Kernel.Line(
                Arrays.stream(along).map(component -> -component).toArray(), -1 / Gamma.gamma(-order));
        return new OneSidedRule(
                options.lambda() == 0 ? new Riesz(order) : new TemperedKernel(order, options.lambda()), line, domain);
    }
}
