/** Draws charts and maps as SVG and PDF. */
@NullMarked
package org.fpinn.internal.runtime.plot;

import org.jspecify.annotations.NullMarked;
