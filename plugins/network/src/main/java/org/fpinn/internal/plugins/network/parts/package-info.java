/** Splits a linear problem on a ball into a sum of problems in few variables, and solves each kind of them once. */
@NullMarked
package org.fpinn.internal.plugins.network.parts;

import org.jspecify.annotations.NullMarked;
