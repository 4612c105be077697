/** Applies an equation's terms at a point to any function. */
@Experimental
@NullMarked
package org.fpinn.numerics.stencil;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
