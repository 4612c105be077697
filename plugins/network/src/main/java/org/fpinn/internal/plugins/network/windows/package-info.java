/** Solves a time-dependent problem as a sequence of time windows, each with its own network. */
@NullMarked
package org.fpinn.internal.plugins.network.windows;

import org.jspecify.annotations.NullMarked;
