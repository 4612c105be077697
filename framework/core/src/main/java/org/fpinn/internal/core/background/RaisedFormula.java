package org.fpinn.internal.core.background;

import java.util.BitSet;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.StatedFunction;

/** A formula whose fields are given without their background. */
record RaisedFormula(Enclosable formula, double[] levels) implements Enclosable {
    static StatedFunction of(StatedFunction function, double[] levels) {
        Enclosable formula = function.formula();
        return formula == null
                ? function
                : new StatedFunction(function.key(), function.role(), new RaisedFormula(formula, levels));
    }

    @Override
    public BitSet variables() {
        return formula.variables();
    }

    @Override
    public double valueAt(double[] variables) {
        return formula.valueAt(raised(variables));
    }

    @Override
    public Enclosure over(double[] lower, double[] upper) {
        return formula.over(raised(lower), raised(upper));
    }

    private double[] raised(double[] variables) {
        double[] raised = variables.clone();
        for (int field = 0; field < levels.length; field++) {
            raised[variables.length - levels.length + field] += levels[field];
        }
        return raised;
    }
}
