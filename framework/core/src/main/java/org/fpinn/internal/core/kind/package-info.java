/** The searches for the unknowns of an inverse problem. */
@NullMarked
package org.fpinn.internal.core.kind;

import org.jspecify.annotations.NullMarked;
