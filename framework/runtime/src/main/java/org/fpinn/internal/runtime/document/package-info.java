/** A run file as a tree of text: its syntax, its keys, overrides and defaults. */
@NullMarked
package org.fpinn.internal.runtime.document;

import org.jspecify.annotations.NullMarked;
