/** Exterior data for splines: their shapes, their extension into the domain, and jump operators on both. */
@NullMarked
package org.fpinn.internal.plugins.splines.exterior;

import org.jspecify.annotations.NullMarked;
