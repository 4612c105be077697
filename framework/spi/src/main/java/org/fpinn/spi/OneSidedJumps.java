package org.fpinn.spi;

import java.util.Optional;

/**
 * Jumps that go only forwards along each of a kernel's listed lines:
 *
 * <pre>{@code
 * L u(x) = sum over the lines of  weight * integral from 0 to the horizon of
 *                                 (u(x) - u(x + r direction)) * radial(r) * r^(-1-a) dr
 * }</pre>
 *
 * <p>Above order 1 the integral is Hadamard's finite part. The order is not 1, and a weight may be negative. Splines integrate the kernel along their own cells, and all else uses the operator's stencil.
 */
@Experimental
public interface OneSidedJumps extends StencilOperator {
    /** {@return the kernel, which is the same at every place and time} */
    Kernel kernel();

    @Experimental
    @Override
    default Optional<OperatorTraits> traits() {
        return Optional.of(new OperatorTraits(kernel().order(), false, kernel().horizon()));
    }
}
