package org.fpinn.internal.plugins.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Position;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Riesz;

/** Jumps in every direction, weighted by a formula in the direction's components. It is its own kernel. */
record WeightedJumps(Riesz riesz, Field formula, double[] center) implements JumpOperator, PowerLawKernel {
    private static final int PROBES = 256;

    /** Returns the operator, once the formula has proved even, steady and not negative on a spread of directions. */
    static WeightedJumps of(Riesz riesz, Field formula, double[] center) {
        WeightedJumps jumps = new WeightedJumps(riesz, formula, center);
        RandomGenerator random = new SplittableRandom(0);
        double[] direction = new double[center.length];
        double[] opposite = new double[center.length];
        double greatest = 0;
        double greatestOddPart = 0;
        int probes = Math.clamp(1_000_000 / center.length, 8, PROBES);
        for (int probe = 0; probe < probes; probe++) {
            // In high dimensions random directions have only small components, so some probes lean on an axis.
            Arrays.setAll(direction, i -> random.nextGaussian());
            if (probe % 2 == 1) {
                direction[probe / 2 % direction.length] *= 3 * Math.sqrt(direction.length);
            }
            normalize(direction);
            Arrays.setAll(opposite, i -> -direction[i]);
            double weight = jumps.weight(direction);
            greatest = Math.max(greatest, weight);
            greatestOddPart = Math.max(greatestOddPart, Math.abs(weight - jumps.weight(opposite)));
            if (formula.value(direction, random.nextDouble()) != weight) {
                throw new InvalidOptionException(
                        "weight", "it depends on t; put the dependence on time in the coefficient");
            }
        }
        if (greatestOddPart > 1e-9 * greatest) {
            throw new InvalidOptionException(
                    "weight",
                    "it differs between opposite directions; it must be even, like 1 + x1^2 or abs(x1). For skewed jumps, write a term riemann-liouville for each direction");
        }
        if (formula.isZero()) {
            throw new InvalidOptionException("weight", "it is zero in every direction; give some a positive weight");
        }
        return jumps;
    }

    @Override
    public double weight(Ray ray) {
        OptionalDouble constant = formula.constant();
        return constant.isPresent() ? constant.getAsDouble() : weight(ray.direction());
    }

    @Override
    public boolean isIsotropic() {
        return formula.constant().orElse(0) == 1;
    }

    @Override
    public Kernel kernel(Position x, double t) {
        return this;
    }

    @Override
    public Optional<Kernel> uniformKernel() {
        return Optional.of(this);
    }

    @Override
    public Optional<List<Field>> isotropicGiven() {
        return Optional.of(formula.constant().isPresent() ? List.of() : List.of(this::weightTowards));
    }

    private double weightTowards(double[] x, double t) {
        double[] direction = new double[x.length];
        Arrays.setAll(direction, i -> x[i] - center[i]);
        return normalize(direction) ? formula.value(direction, t) : 0;
    }

    private double weight(double[] direction) {
        double weight = formula.value(direction, 0);
        if (!(weight >= 0 && Double.isFinite(weight))) {
            String where = Arrays.toString(Arrays.copyOf(direction, Math.min(direction.length, 4)));
            throw new InvalidOptionException(
                    "weight",
                    "it is " + weight + " in the direction " + (direction.length > 4 ? "that starts " : "") + where
                            + "; it must be finite and not negative");
        }
        return weight;
    }

    /** Returns whether the vector has a direction, which it has not if the square of its length underflows. */
    private static boolean normalize(double[] vector) {
        double square = 0;
        for (double component : vector) {
            square += component * component;
        }
        double length = Math.sqrt(square);
        Arrays.setAll(vector, i -> vector[i] / length);
        return square >= Double.MIN_NORMAL;
    }
}
