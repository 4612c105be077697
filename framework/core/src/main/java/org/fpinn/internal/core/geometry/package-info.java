/** Points, rays and nodes, in a form whose cost does not grow with the dimension. */
@NullMarked
package org.fpinn.internal.core.geometry;

import org.jspecify.annotations.NullMarked;
