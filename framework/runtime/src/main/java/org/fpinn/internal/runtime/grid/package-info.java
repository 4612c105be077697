/** Writes a solution on a grid, for other programs to read. */
@NullMarked
package org.fpinn.internal.runtime.grid;

import org.jspecify.annotations.NullMarked;
