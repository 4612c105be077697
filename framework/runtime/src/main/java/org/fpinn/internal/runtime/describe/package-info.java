/** Describes the keys of run files, as a reference and as a JSON Schema. */
@NullMarked
package org.fpinn.internal.runtime.describe;

import org.jspecify.annotations.NullMarked;
