/** The other end of the Python package: requests and replies over standard input and output. */
@NullMarked
package org.fpinn.internal.cli.serve;

import org.jspecify.annotations.NullMarked;
