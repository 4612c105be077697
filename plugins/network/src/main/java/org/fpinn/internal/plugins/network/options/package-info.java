/** The network's keys in a run file, and the extensions that those keys select. */
@NullMarked
package org.fpinn.internal.plugins.network.options;

import org.jspecify.annotations.NullMarked;
