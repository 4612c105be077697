package org.fpinn.internal.runtime.bind;

import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.spi.Coupling;
import org.fpinn.spi.StateFunction;

/** Carries a function of several fields through an option that takes a function of one. The solver knows a reaction by it. */
record CoupledFunction(Coupling coupling, Entry entry) implements StateFunction, Coupling {
    @Override
    public double value(double u, double[] x, double t) {
        throw entry.refuse("uses another field, which only the formula of a reaction, a velocity or a coefficient may");
    }

    @Override
    public double value(double[] fields, double[] x, double t) {
        return coupling.value(fields, x, t);
    }

    @Override
    public double derivative(int field, double[] fields, double[] x, double t) {
        return coupling.derivative(field, fields, x, t);
    }

    @Override
    public String toString() {
        return coupling.toString();
    }
}
