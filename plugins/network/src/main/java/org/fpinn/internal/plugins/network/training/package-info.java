/** The network as a trial space: plans a run, trains it and audits the result. */
@NullMarked
package org.fpinn.internal.plugins.network.training;

import org.jspecify.annotations.NullMarked;
