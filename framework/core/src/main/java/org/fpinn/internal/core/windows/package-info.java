/** An evolution as a sequence of windows in time, each with a network of its own. */
@NullMarked
package org.fpinn.internal.core.windows;

import org.jspecify.annotations.NullMarked;
