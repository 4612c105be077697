/** Exterior data for splines: their shapes, their continuation into the domain, and jump operators on both. */
@NullMarked
package org.fpinn.internal.core.exterior;

import org.jspecify.annotations.NullMarked;
