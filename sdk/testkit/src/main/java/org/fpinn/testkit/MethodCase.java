package org.fpinn.testkit;

import org.fpinn.spi.Experimental;

/**
 * The problems of {@link MethodContract}, each with a solution in closed form. A case is steady, lies on the interval
 * from -1 to 1 and has zero exterior data, unless its description says otherwise. A later release may add cases.
 */
@Experimental
public enum MethodCase {
    /** Poisson's equation, {@code -u'' = f}. */
    POISSON,
    /** Poisson's equation on the interval from 2 to 7. */
    SHIFTED_INTERVAL,
    /** {@code -(2 + x) u'' = f}. */
    VARYING_COEFFICIENT,
    /** {@code -u'' + 2 (2 + x) u' = f}. */
    ADVECTION,
    /** {@code -u'' + 2 (3 + x) u = f}. */
    LINEAR_REACTION,
    /** {@code -u'' + u^3 = f}. */
    NONLINEAR_REACTION,
    /** {@code -u'' + 2 u u' = f}, whose second term is a {@link org.fpinn.spi.CoupledTerm}. */
    NONLINEAR_ADVECTION,
    /** {@code -u'' + 3 (u(x) - u(x + 1/2)) = f}, whose second term is a stencil of a kind that no method knows. */
    OWN_STENCIL,
    /** Poisson's equation with the exterior data {@code 2 + x}. */
    BOUNDARY_VALUES,
    /** The fractional Laplacian of order 1.5. */
    FRACTIONAL,
    /** The fractional Laplacian of order 0.6 on the interval from 2 to 7. */
    FRACTIONAL_SHIFTED_INTERVAL,
    /** The fractional Laplacian of order 1 with the exterior data {@code 1 / (1 + x^2)}. */
    FRACTIONAL_EXTERIOR_DATA,
    /** The heat equation, {@code du/dt - u'' = f}, up to the time 1.5. */
    FIRST_ORDER_TIME,
    /** The Caputo derivative of order 0.6 plus the fractional Laplacian of order 1.5, up to the time 1.5. */
    CAPUTO_TIME,
    /** The fractional Laplacian of order 1.2 on the unit disc. */
    DISC,
    /** The fractional Laplacian of order 1.5 on the unit ball in 20 dimensions. */
    HIGH_DIMENSIONAL_BALL,
    /** The system {@code -u'' + 3 v = f, -v'' - 2 u = g}. */
    SYSTEM,
    /** The two lowest eigenvalues of {@code -u''}, with their eigenfunctions. */
    EIGENVALUES
}
