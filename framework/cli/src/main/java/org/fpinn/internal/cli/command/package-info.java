/** The subcommands, and their arguments. */
@NullMarked
package org.fpinn.internal.cli.command;

import org.jspecify.annotations.NullMarked;
