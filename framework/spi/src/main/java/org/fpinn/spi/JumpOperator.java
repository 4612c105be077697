package org.fpinn.spi;

import java.util.Optional;

/** A nonlocal operator given by its {@link Kernel}, which any scheme can discretize. */
@FunctionalInterface
public non-sealed interface JumpOperator extends Operator {
    /**
     * {@return the kernel at a point}
     *
     * @param x a point inside the domain
     * @param t the time
     */
    Kernel kernel(Position x, double t);

    /** {@return the kernel, if it is the same at every place and time} */
    default Optional<Kernel> uniformKernel() {
        return Optional.empty();
    }

    /**
     * {@return the operator with one kernel everywhere}
     *
     * @param kernel that kernel
     */
    static JumpOperator of(Kernel kernel) {
        return new UniformJumps(kernel);
    }

    @Experimental
    @Override
    default Optional<OperatorTraits> traits() {
        return uniformKernel().map(kernel -> new OperatorTraits(kernel.order(), true, kernel.horizon()));
    }
}
