/** The HTML reports of runs and sweeps. */
@NullMarked
package org.fpinn.internal.runtime.report;

import org.jspecify.annotations.NullMarked;
