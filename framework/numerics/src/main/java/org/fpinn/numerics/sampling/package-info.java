/** Draws the points at which residuals and errors are measured. */
@Experimental
@NullMarked
package org.fpinn.numerics.sampling;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
