/** Finds the pulses, spots, strips and poles of a problem's formulas, which sampling would miss. */
@Experimental
@NullMarked
package org.fpinn.numerics.narrow;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
