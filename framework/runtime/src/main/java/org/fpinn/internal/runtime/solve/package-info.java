/** The solve loop, with its checkpoints and resumption. */
@NullMarked
package org.fpinn.internal.runtime.solve;

import org.jspecify.annotations.NullMarked;
