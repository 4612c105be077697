/** Refusals of bad input, which every other package of the runtime makes. */
@NullMarked
package org.fpinn.internal.runtime;

import org.jspecify.annotations.NullMarked;
