/** Dense linear algebra on SIMD kernels, and the worker threads that run it. */
@Experimental
@NullMarked
package org.fpinn.numerics.algebra;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
