package org.fpinn.internal.runtime.solve;

import java.util.Map;

/**
 * Where a run stands after a step.
 *
 * @param number the steps taken, from 1
 * @param fraction the share of the run that is done
 * @param seconds the training time so far, over all resumptions
 * @param error the latest relative L2 error on a small sample, or NaN
 */
public record Step(
        int number, double fraction, double seconds, double loss, double error, Map<String, Double> unknowns) {}
