/** The method {@code splines}, which refines a mesh of splines until the estimated error is small enough. */
@NullMarked
package org.fpinn.internal.plugins.splines;

import org.jspecify.annotations.NullMarked;
