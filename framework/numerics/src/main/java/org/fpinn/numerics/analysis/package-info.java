/** Finds properties of a problem's operators, such as their orders and whether they are linear. */
@Experimental
@NullMarked
package org.fpinn.numerics.analysis;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
