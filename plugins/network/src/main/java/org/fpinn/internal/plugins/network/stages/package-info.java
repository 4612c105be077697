/** Trains networks in stages, until the estimated error is within the accuracy. */
@NullMarked
package org.fpinn.internal.plugins.network.stages;

import org.jspecify.annotations.NullMarked;
