/** Finds problems that have no solution, or that are unlikely to be what the user meant. */
@NullMarked
package org.fpinn.internal.core.analysis;

import org.jspecify.annotations.NullMarked;
