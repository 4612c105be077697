package org.fpinn.spi;

import java.util.Optional;

/** The operator {@code velocity . grad u}. Trial features and manufactured solutions allow for it. */
public interface Drift extends StencilOperator {
    /**
     * Writes the velocity.
     *
     * @param x the place
     * @param t the time
     * @param velocity receives the d components
     */
    void velocity(double[] x, double t, double[] velocity);

    @Override
    default void emit(Stencil stencil) {
        double[] x = stencil.point().coordinates();
        double[] direction = new double[x.length];
        velocity(x, stencil.time(), direction);
        double square = 0;
        for (double component : direction) {
            square += component * component;
        }
        if (square != 0) {
            double speed = Math.sqrt(square);
            for (int i = 0; i < direction.length; i++) {
                direction[i] /= speed;
            }
            stencil.derivative(stencil.ray(direction), 0, speed);
        }
    }

    @Experimental
    @Override
    default Optional<OperatorTraits> traits() {
        return Optional.of(new OperatorTraits(1, false, 0));
    }
}
