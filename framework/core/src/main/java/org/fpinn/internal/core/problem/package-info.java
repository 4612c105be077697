/** What is to be solved, and the settings that say how. */
@NullMarked
package org.fpinn.internal.core.problem;

import org.jspecify.annotations.NullMarked;
