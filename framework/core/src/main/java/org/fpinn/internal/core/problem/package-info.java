/** Sorts the terms of a run file into the equations that a method receives. */
@NullMarked
package org.fpinn.internal.core.problem;

import org.jspecify.annotations.NullMarked;
