/** Adaptive splines times a power of the boundary function, and the matrices of an equation on them. */
@NullMarked
package org.fpinn.internal.plugins.splines.galerkin;

import org.jspecify.annotations.NullMarked;
