/** The driver of the spline method: it solves on one grid, estimates the error, and refines. */
@NullMarked
package org.fpinn.internal.plugins.splines.refinement;

import org.jspecify.annotations.NullMarked;
