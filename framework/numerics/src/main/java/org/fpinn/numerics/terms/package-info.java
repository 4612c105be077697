/** Builds and evaluates the terms of systems, nonlinear equations and eigenvalue problems. */
@Experimental
@NullMarked
package org.fpinn.numerics.terms;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
