/** Plans and trains a single network, and estimates its residual and its error. */
@NullMarked
package org.fpinn.internal.plugins.network.training;

import org.jspecify.annotations.NullMarked;
