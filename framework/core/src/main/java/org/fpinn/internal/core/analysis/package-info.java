/** Measures a problem's data: their size, variation, symmetry and growth. */
@NullMarked
package org.fpinn.internal.core.analysis;

import org.jspecify.annotations.NullMarked;
