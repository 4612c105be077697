package org.example;

import java.util.List;
import org.fpinn.spi.Field;
import org.fpinn.spi.Riesz;
import org.fpinn.testkit.OperatorContract;
import org.fpinn.testkit.RoundDomain;

/** The inherited tests check the options, the service file, the tail against the radial factor, and known values. */
class LayeredLaplacianTest extends OperatorContract {
    private static final double ALPHA = 1.5;
    private static final double LENGTH = 0.5;

    LayeredLaplacianTest() {
        super(new LayeredLaplacian(), new LayeredLaplacian.Options(ALPHA, LENGTH), RoundDomain.unitBall(2));
    }

    /** At the peak of a Gaussian the operator is a single integral, which is summed here in the logarithm of r. */
    @Override
    protected List<KnownValue> knownValues() {
        double step = 0.05;
        double integral = 0;
        for (int k = -2000; k <= 2000; k++) {
            double r = Math.exp(k * step);
            double density = Math.pow(1 + r / LENGTH, ALPHA - 1) * Math.pow(r, -1 - ALPHA);
            integral += -Math.expm1(-r * r) * density * r * step;
        }
        Field gaussian = (x, t) -> Math.exp(-x[0] * x[0] - x[1] * x[1]);
        return List.of(new KnownValue(gaussian, new double[] {0, 0}, 0, Riesz.constant(2, ALPHA) * integral));
    }
}
