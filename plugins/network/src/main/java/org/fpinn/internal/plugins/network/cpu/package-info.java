/** The backend {@code cpu}: the network's forward and backward passes on the processor. */
@NullMarked
package org.fpinn.internal.plugins.network.cpu;

import org.jspecify.annotations.NullMarked;
