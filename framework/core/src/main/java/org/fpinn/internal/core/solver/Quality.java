package org.fpinn.internal.core.solver;

import java.util.List;

/**
 * How well a solution satisfies its equation, measured without an exact solution.
 *
 * @param relativeResidual the norm of the residual over that of the data, on fresh points with a finer rule
 * @param warnings what went wrong and what to try; empty if nothing did
 */
public record Quality(double relativeResidual, List<String> warnings) {}
