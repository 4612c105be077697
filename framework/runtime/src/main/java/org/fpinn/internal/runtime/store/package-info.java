/** The files of a run folder, in every format that has been released. */
@NullMarked
package org.fpinn.internal.runtime.store;

import org.jspecify.annotations.NullMarked;
