/** Points, rays and nodes, in a form whose cost does not grow with the dimension. */
@Experimental
@NullMarked
package org.fpinn.numerics.geometry;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
