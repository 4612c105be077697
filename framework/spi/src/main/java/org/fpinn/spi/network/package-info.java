/** The extension points of the method {@code network}: its activation, its sampler, its loss weights and its listeners. */
@Experimental
@NullMarked
package org.fpinn.spi.network;

import org.fpinn.spi.Experimental;
import org.jspecify.annotations.NullMarked;
