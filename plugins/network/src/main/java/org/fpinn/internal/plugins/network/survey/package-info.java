/** Measures the size, the variation and the symmetry of a problem's data before training. */
@NullMarked
package org.fpinn.internal.plugins.network.survey;

import org.jspecify.annotations.NullMarked;
