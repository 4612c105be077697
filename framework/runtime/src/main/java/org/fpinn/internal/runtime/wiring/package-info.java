/** Wires the runtime's services together, for the Java API and the command. */
@NullMarked
package org.fpinn.internal.runtime.wiring;

import org.jspecify.annotations.NullMarked;
