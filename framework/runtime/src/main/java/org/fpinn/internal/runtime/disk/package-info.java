/** Writes and locks that survive a crash. */
@NullMarked
package org.fpinn.internal.runtime.disk;

import org.jspecify.annotations.NullMarked;
