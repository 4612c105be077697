/** Eigenvalues by the network. */
@NullMarked
package org.fpinn.internal.plugins.network.eigen;

import org.jspecify.annotations.NullMarked;
