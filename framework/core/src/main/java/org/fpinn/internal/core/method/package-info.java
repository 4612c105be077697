/** Chooses the method of a task, and drives any method through the same steps. */
@NullMarked
package org.fpinn.internal.core.method;

import org.jspecify.annotations.NullMarked;
