/** The method {@code network}, which trains multilayer perceptrons on the residual of the equation. */
@NullMarked
package org.fpinn.internal.plugins.network;

import org.jspecify.annotations.NullMarked;
