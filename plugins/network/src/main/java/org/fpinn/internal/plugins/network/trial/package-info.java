/**
 * The trial function that is built on a network, and the assembly of its values and residuals into rows for a backend.
 */
@NullMarked
package org.fpinn.internal.plugins.network.trial;

import org.jspecify.annotations.NullMarked;
