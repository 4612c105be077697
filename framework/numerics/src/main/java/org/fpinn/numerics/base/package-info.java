/** Random streams, checked evaluation of formulas, and helpers for iterations and their checkpoints. */
@Experimental
@NullMarked
package org.fpinn.numerics.base;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
