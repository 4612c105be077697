/** The seams of a solve: the trial space, its plan, the solver, the model and the outcome. */
@NullMarked
package org.fpinn.internal.core.solver;

import org.jspecify.annotations.NullMarked;
