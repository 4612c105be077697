package org.fpinn.spi;

import java.util.Arrays;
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
        double square = square(direction);
        // A square that underflows has too few digits to give a unit vector, and its term is taken as 0.
        if (square < Double.MIN_NORMAL) {
            return;
        }
        // Where the square overflows, the velocity is measured in a power of 2 that is near its largest component.
        int exponent = 0;
        if (!Double.isFinite(square)) {
            double largest = Arrays.stream(direction).map(Math::abs).reduce(0, Math::max);
            if (!Double.isFinite(largest)) {
                throw new NotFiniteException("the size of a velocity is " + largest + " at t = " + stencil.time());
            }
            exponent = Math.getExponent(largest);
            for (int i = 0; i < direction.length; i++) {
                direction[i] = Math.scalb(direction[i], -exponent);
            }
            square = square(direction);
        }
        double length = Math.sqrt(square);
        for (int i = 0; i < direction.length; i++) {
            direction[i] /= length;
        }
        stencil.derivative(stencil.ray(direction), 0, Math.scalb(length, exponent));
    }

    private static double square(double[] vector) {
        double square = 0;
        for (double component : vector) {
            square += component * component;
        }
        return square;
    }

    @Experimental
    @Override
    default Optional<OperatorTraits> traits() {
        return Optional.of(new OperatorTraits(1, false, 0));
    }
}
