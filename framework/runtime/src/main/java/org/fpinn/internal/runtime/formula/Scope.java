package org.fpinn.internal.runtime.formula;

import java.util.List;
import java.util.Map;

/**
 * The names that a formula may use. The maps and their arrays are kept, not copied, and must not change.
 *
 * @param dimension the number of coordinates, or 0 where a plain number is wanted
 * @param numbers the parameters that are numbers
 * @param lists the parameters that are lists of numbers
 * @param time whether {@code t} may appear
 * @param fields the names of the fields that may appear
 */
public record Scope(
        int dimension, Map<String, Double> numbers, Map<String, double[]> lists, boolean time, List<String> fields) {}
