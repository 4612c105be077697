/** A linear problem on a ball as a sum of problems in few variables, each kind of which is solved once. */
@NullMarked
package org.fpinn.internal.plugins.network.parts;

import org.jspecify.annotations.NullMarked;
