/** The entry point of the fpinn command. */
@NullMarked
package org.fpinn.internal.cli;

import org.jspecify.annotations.NullMarked;
