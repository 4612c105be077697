package org.fpinn.internal.plugins.network.survey;

import java.util.HashMap;
import java.util.Map;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Tensor;

/**
 * The scales that make a problem of order 1.
 *
 * @param solution the solution's size, which multiplies the network
 * @param initial the size of the initial data
 * @param rate the size of the spatial terms divided by the size of the solution; 0 without scaling
 * @param residual the size of the weighted residual when the error is as large as the solution
 * @param wavenumber as {@link SchemeContext#wavenumber()}
 * @param axialWavenumber as {@link SchemeContext#axialWavenumber()}
 */
public record Scales(
        double solution, double initial, double rate, double residual, double wavenumber, double axialWavenumber) {
    /** Sizes are only measured to about this factor. */
    private static final double ALIKE = 2;

    private static final String GROUP = "scales";

    public static Scales none(double wavenumber, double axialWavenumber) {
        return new Scales(1, 1, 0, 1, wavenumber, axialWavenumber);
    }

    public static Scales read(Map<String, Tensor> tensors) {
        NamedEntries stored = NamedEntries.in(tensors, GROUP)
                .orPacked("solution", "initial", "rate", "residual", "wavenumber", "axial-wavenumber");
        return new Scales(
                stored.number("solution"),
                stored.number("initial"),
                stored.number("rate"),
                stored.number("residual"),
                stored.number("wavenumber"),
                stored.number("axial-wavenumber"));
    }

    public static boolean isIn(Map<String, Tensor> tensors) {
        return NamedEntries.in(tensors, GROUP).isPresent();
    }

    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = new HashMap<>();
        NamedEntries.in(tensors, GROUP)
                .put("solution", solution)
                .put("initial", initial)
                .put("rate", rate)
                .put("residual", residual)
                .put("wavenumber", wavenumber)
                .put("axial-wavenumber", axialWavenumber);
        return tensors;
    }

    /**
     * {@return the scales with the wavenumbers multiplied by a factor, which gives finer stencils} One radian is added
     * to the wavenumber first, so that constant data get finer stencils too.
     */
    public Scales finer(double factor) {
        return factor == 1
                ? this
                : new Scales(solution, initial, rate, residual, factor * (wavenumber + 1), factor * axialWavenumber);
    }

    /**
     * {@return the scales for continuing from an earlier run} The earlier sizes and rate are kept, so that the earlier
     * weights keep their meaning, unless the size of u has changed.
     */
    public Scales continuing(Scales earlier) {
        boolean alike = solution < ALIKE * earlier.solution && earlier.solution < ALIKE * solution;
        return alike && (rate == 0) == (earlier.rate == 0)
                ? new Scales(earlier.solution, earlier.initial, earlier.rate, residual, wavenumber, axialWavenumber)
                : this;
    }

    /** {@return the scales for a solution of another size} */
    public Scales sized(double size) {
        return new Scales(size, initial, rate, residual * size / solution, wavenumber, axialWavenumber);
    }

    /** {@return these scales, with a positive axial wavenumber if the trial function varies along every axis} */
    public Scales alongEveryAxis(boolean varies) {
        return varies ? new Scales(solution, initial, rate, residual, wavenumber, Math.max(wavenumber, 1)) : this;
    }
}
