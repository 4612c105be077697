/** Applies an equation's terms at a point to any function. */
@NullMarked
package org.fpinn.internal.core.stencil;

import org.jspecify.annotations.NullMarked;
