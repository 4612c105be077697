package org.fpinn.internal.plugins.optimizers;

import java.util.Arrays;
import org.fpinn.spi.Linearization;
import org.fpinn.spi.Optimizer;

/** The method of Kingma and Ba on the mean square of the residuals. */
final class Adam implements Optimizer {
    private final AdamType.Options options;

    /** Apart from each other, so that the JIT can vectorize the update. */
    private final double[] means;

    private final double[] squares;
    private double steps;

    Adam(AdamType.Options options, int parameterCount) {
        this.options = options;
        means = new double[parameterCount];
        squares = new double[parameterCount];
    }

    @Override
    public void step(Linearization batch, double progress, double[] parameters) {
        double[] gradient = batch.jacobian().transposeTimes(batch.residuals());
        double scale = 2.0 / batch.residuals().length;
        steps++;
        double beta1 = options.beta1();
        double beta2 = options.beta2();
        double rate = options.rate() * (1 - progress) / (1 - Math.pow(beta1, steps));
        double unbias = 1 / (1 - Math.pow(beta2, steps));
        double epsilon = options.epsilon();
        for (int i = 0; i < means.length; i++) {
            double slope = scale * gradient[i];
            double mean = beta1 * means[i] + (1 - beta1) * slope;
            double square = beta2 * squares[i] + (1 - beta2) * slope * slope;
            means[i] = mean;
            squares[i] = square;
            parameters[i] -= rate * mean / (Math.sqrt(unbias * square) + epsilon);
        }
    }

    /** {@return the mean gradients, the mean square gradients, and the number of steps} */
    @Override
    public double[] state() {
        double[] state = Arrays.copyOf(means, 2 * means.length + 1);
        System.arraycopy(squares, 0, state, means.length, squares.length);
        state[2 * means.length] = steps;
        return state;
    }

    @Override
    public void restore(double[] state) {
        int count = means.length;
        if (state.length != 2 * count + 1) {
            throw new IllegalArgumentException("this is not the state of adam for " + count + " parameters");
        }
        System.arraycopy(state, 0, means, 0, count);
        System.arraycopy(state, count, squares, 0, count);
        steps = state[2 * count];
    }
}
