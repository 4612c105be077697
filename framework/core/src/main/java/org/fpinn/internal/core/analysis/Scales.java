package org.fpinn.internal.core.analysis;

import java.util.Map;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.spi.SchemeContext;

/**
 * The sizes by which a problem is brought to order 1.
 *
 * @param solution the solution's size, which multiplies the network
 * @param initial the size of the initial data
 * @param rate the size of the terms in space over that of the solution; 0 without scaling
 * @param residual the size of the weighted residual when the solution is wholly wrong
 * @param wavenumber as {@link SchemeContext#wavenumber()}
 * @param axialWavenumber as {@link SchemeContext#axialWavenumber()}
 */
public record Scales(
        double solution, double initial, double rate, double residual, double wavenumber, double axialWavenumber) {
    public static Scales none(double wavenumber, double axialWavenumber) {
        return new Scales(1, 1, 0, 1, wavenumber, axialWavenumber);
    }

    public static Scales read(Map<String, Tensor> tensors) {
        double[] numbers = Tensor.read(tensors, "scales", 6);
        return new Scales(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
    }

    public Tensor tensor() {
        return Tensor.vector(solution, initial, rate, residual, wavenumber, axialWavenumber);
    }

    /** {@return these scales or, if the trial function varies along every axis, those that say so} */
    public Scales alongEveryAxis(boolean varies) {
        return varies ? new Scales(solution, initial, rate, residual, wavenumber, Math.max(wavenumber, 1)) : this;
    }
}
