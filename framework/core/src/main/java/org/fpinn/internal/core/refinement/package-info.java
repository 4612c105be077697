/** Splines as a trial space: solves on one grid, estimates the error, and refines. */
@NullMarked
package org.fpinn.internal.core.refinement;

import org.jspecify.annotations.NullMarked;
