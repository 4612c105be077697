/** Trees of cells over a domain, their Gauss rules, and the splines on them. */
@NullMarked
package org.fpinn.internal.plugins.splines.grid;

import org.jspecify.annotations.NullMarked;
