/** Draws the points at which residuals and errors are measured. */
@NullMarked
package org.fpinn.internal.core.sampling;

import org.jspecify.annotations.NullMarked;
