/** Finds eigenvalues and eigenfunctions by training a network on inverse iteration. */
@NullMarked
package org.fpinn.internal.plugins.network.eigen;

import org.jspecify.annotations.NullMarked;
