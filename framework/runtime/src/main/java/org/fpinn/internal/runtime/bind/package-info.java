/** Turns the entries of a run file into values, options and extensions, and back. */
@NullMarked
package org.fpinn.internal.runtime.bind;

import org.jspecify.annotations.NullMarked;
