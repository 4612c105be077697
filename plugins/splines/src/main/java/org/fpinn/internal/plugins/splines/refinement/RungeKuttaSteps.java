package org.fpinn.internal.plugins.splines.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The implicit part of Kennedy and Carpenter's ARK4(3)6L[2]SA, which has order 4 and is stable for waves of any
 * frequency. Its five solves share one factorization. A time derivative of order g above 1 is treated as one of order g
 * - 1 acting on the first derivative.
 */
final class RungeKuttaSteps implements Stepper {
    static final double[][] TABLEAU = {
        {0},
        {1 / 4.0, 1 / 4.0},
        {8611 / 62500.0, -1743 / 31250.0, 1 / 4.0},
        {5012029 / 34652500.0, -654441 / 2922500.0, 174375 / 388108.0, 1 / 4.0},
        {15267082809.0 / 155376265600.0, -71443401 / 120774400.0, 730878875 / 902184768.0, 2285395 / 8070912.0, 1 / 4.0
        },
        {82889 / 524892.0, 0, 15625 / 83664.0, 69875 / 102672.0, -2260 / 8211.0, 1 / 4.0}
    };

    /** The first step is backward Euler, since that method needs no derivative at time 0, where none may exist. */
    private static final double[][] FIRST = {{0}, {0, 1}};

    private final Meshes meshes;
    private final Evolution evolution;
    private final ImplicitStep implicit;
    private final Trajectory past;
    private final StageDerivative slope;
    private final SortedMap<Double, StageDerivative> byOrder = new TreeMap<>();

    /** The coefficients of the first derivative at the last step. */
    private double[] rate;

    RungeKuttaSteps(
            Meshes meshes,
            Evolution evolution,
            ImplicitStep implicit,
            Trajectory past,
            double shortestStep,
            double[] firstRate) {
        this.meshes = meshes;
        this.evolution = evolution;
        this.implicit = implicit;
        this.past = past;
        rate = firstRate;
        DoubleFunction<StageDerivative> make = order ->
                new StageDerivative(order > 1 ? order - 1 : order, evolution.until(), shortestStep, meshes.length());
        slope = make.apply(1);
        evolution.allOrders().forEach(order -> byOrder.put(order, make.apply(order)));
    }

    @Override
    public @Nullable Taken take(double t, DoubleFunction<double[]> predicted, double tolerance) {
        double[][] tableau = past.size() == 1 ? FIRST : TABLEAU;
        double start = past.time(past.size() - 1);
        slope.begin(tableau, t - start);
        byOrder.values().forEach(derivative -> derivative.begin(tableau, t - start));
        List<double[]> changes = new ArrayList<>();
        List<double[]> rateChanges = new ArrayList<>();
        for (int stage = 1; ; stage++) {
            double when = stage == tableau.length - 1
                    ? t
                    : start + (t - start) * Arrays.stream(tableau[stage]).sum();
            double[] rateChange = Vectors.minus(slope.rest(changes), rate);
            TimeSum sum = sum(changes, rateChanges, rateChange);
            ImplicitStep.Solved solved = implicit.solve(when, sum, sum.leads(), predicted.apply(when), tolerance);
            if (solved == null) {
                return null;
            }
            changes.add(Vectors.minus(solved.coefficients(), past.last()));
            Vectors.addScaled(slope.weight(stage, stage), changes.getLast(), rateChange);
            rateChanges.add(rateChange);
            if (stage == tableau.length - 1) {
                return new Taken(solved, sum.at(solved.coefficients()), () -> keep(changes, rateChanges));
            }
        }
    }

    /**
     * {@return the formula for the time derivatives at the next stage} The argument {@code rateChange} is the change in
     * du/dt if u at that stage were the same as at the start of the step.
     */
    private TimeSum sum(List<double[]> changes, List<double[]> rateChanges, double[] rateChange) {
        var sum = new TimeSum(meshes);
        int stage = changes.size() + 1;
        byOrder.forEach((order, derivative) -> {
            double lead = derivative.weight(stage, stage);
            double[] rest = derivative.rest(order > 1 ? rateChanges : changes);
            if (order > 1) {
                Vectors.addScaled(lead, rateChange, rest);
                lead *= slope.weight(stage, stage);
            }
            Vectors.addScaled(-lead, past.last(), rest);
            sum.add(evolution.weights(order), lead, rest);
        });
        return sum;
    }

    private void keep(List<double[]> changes, List<double[]> rateChanges) {
        slope.keep(changes);
        byOrder.forEach((order, derivative) -> derivative.keep(order > 1 ? rateChanges : changes));
        rate = rate.clone();
        Vectors.addScaled(1, rateChanges.getLast(), rate);
    }
}
