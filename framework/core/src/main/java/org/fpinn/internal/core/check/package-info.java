/** Checks a model or a formula by means that are independent of the method. */
@NullMarked
package org.fpinn.internal.core.check;

import org.jspecify.annotations.NullMarked;
