/** Vectors, random streams, tensors and checked values, which know nothing of equations. */
@NullMarked
package org.fpinn.internal.core.base;

import org.jspecify.annotations.NullMarked;
