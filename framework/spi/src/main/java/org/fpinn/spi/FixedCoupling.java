package org.fpinn.spi;

import java.util.Optional;

record FixedCoupling(Field field) implements Coupling {
    @Override
    public double value(double[] fields, double[] x, double t) {
        return field.value(x, t);
    }

    @Override
    public double derivative(int index, double[] fields, double[] x, double t) {
        return 0;
    }

    @Override
    public Optional<Field> fixed() {
        return Optional.of(field);
    }

    @Override
    public String toString() {
        return field.toString();
    }
}
