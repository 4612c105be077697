/** Reads whole run files into runs and sweeps. */
@NullMarked
package org.fpinn.internal.runtime.read;

import org.jspecify.annotations.NullMarked;
