package org.fpinn.spi;

import java.util.BitSet;

/**
 * A formula that can bound its values over a box, by interval arithmetic. The variables are the d coordinates, then the
 * time, and then the value of each field.
 */
@Experimental
public interface Enclosable {
    /** {@return the indices of the variables that the formula uses} */
    BitSet variables();

    /**
     * {@return the formula's value}
     *
     * @param variables the value of each variable
     */
    double valueAt(double[] variables);

    /**
     * {@return bounds on the formula over a box} They hold up to rounding, wherever the formula is defined.
     *
     * @param lower the least value of each variable
     * @param upper the greatest value of each variable
     */
    Enclosure over(double[] lower, double[] upper);

    /**
     * Bounds on a formula over a box. They may be much wider than the true range, and may be infinite.
     *
     * @param lower a lower bound
     * @param upper an upper bound
     * @param rough the variables along which the formula may jump, have a kink or a pole, or vary on a scale shorter than
     *     the box. If there is none, a few samples describe the formula on the box.
     */
    @Experimental
    record Enclosure(double lower, double upper, BitSet rough) {}
}
