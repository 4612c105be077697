/** What commands print and read: progress, summaries, failures, tables and signals. */
@NullMarked
package org.fpinn.internal.cli.console;

import org.jspecify.annotations.NullMarked;
