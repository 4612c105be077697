/** The kinds of problem, each with its solver over any trial space. */
@NullMarked
package org.fpinn.internal.core.kind;

import org.jspecify.annotations.NullMarked;
