/** An evolution as a sequence of windows in time, each with a network of its own. */
@NullMarked
package org.fpinn.internal.plugins.network.windows;

import org.jspecify.annotations.NullMarked;
