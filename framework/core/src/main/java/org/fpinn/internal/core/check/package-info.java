/** Judges a model or a formula by means that the solver does not use. */
@NullMarked
package org.fpinn.internal.core.check;

import org.jspecify.annotations.NullMarked;
