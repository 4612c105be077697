package org.fpinn.internal.plugins.splines.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Lagrange;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.GaussRule;
import org.jspecify.annotations.Nullable;

/**
 * The values at a Gauss rule's nodes of the polynomial that is nearest to a function on the unit cube. The function may jump:
 * its integrals are found by halving panels, along one axis within another.
 */
public final class Projection {
    /** Lobatto's rule with five nodes. It sees a jump close to an end, where a Gauss rule would not. */
    private static final double[] NODES = {1e-9, 0.5 - Math.sqrt(3.0 / 28), 0.5, 0.5 + Math.sqrt(3.0 / 28), 1 - 1e-9};

    private static final double[] WEIGHTS = {9 / 180.0, 49 / 180.0, 64 / 180.0, 49 / 180.0, 9 / 180.0};

    /** An inner integral is this much finer than the one around it, which would otherwise chase its errors. */
    private static final int INNER = 8;

    /** A panel this short has been halved towards a jump. */
    private static final double JUMP = 1e-4;

    private final GaussRule gauss;
    private final ToDoubleFunction<double[]> function;
    private final int panels;
    private final double[] shares;
    private final List<Double> jumps = new ArrayList<>();

    /** The middles of the chords on the last line that had any. Later lines look there, to find a shape's shortest chords. */
    private double[] middles = {};

    private long budget;

    private Projection(GaussRule gauss, int dimension, ToDoubleFunction<double[]> function, int panels, long budget) {
        this.gauss = gauss;
        this.function = function;
        this.panels = panels;
        this.budget = budget;
        shares = new double[dimension];
    }

    /**
     * {@return the values, with the first axis running fastest, or null if they would take more than a budget of calls}
     *
     * @param function should be of about size 1
     * @param panels the panels along each axis before any is halved
     */
    public static double @Nullable [] of(
            GaussRule gauss,
            int dimension,
            ToDoubleFunction<double[]> function,
            int panels,
            double tolerance,
            long budget) {
        var projection = new Projection(gauss, dimension, function, panels, budget);
        double[] values = projection.integral(dimension - 1, tolerance);
        return projection.budget < 0 ? null : values;
    }

    private double[] integral(int axis, double tolerance) {
        if (axis < 0) {
            budget--;
            return new double[] {function.applyAsDouble(shares)};
        }
        double[] sum = new double[Math.powExact(gauss.size(), axis + 1)];
        double[] edges = DoubleStream.concat(
                        IntStream.rangeClosed(0, panels).mapToDouble(k -> (double) k / panels),
                        Arrays.stream(axis == 0 ? middles : new double[0]))
                .sorted()
                .toArray();
        jumps.clear();
        for (int k = 1; k < edges.length; k++) {
            double length = edges[k] - edges[k - 1];
            Vectors.addScaled(
                    1,
                    halved(axis, edges[k - 1], length, panel(axis, edges[k - 1], length, tolerance), tolerance),
                    sum);
        }
        if (axis == 0 && jumps.size() > 1) {
            middles = IntStream.range(1, jumps.size())
                    .mapToDouble(k -> (jumps.get(k - 1) + jumps.get(k)) / 2)
                    .toArray();
        }
        return sum;
    }

    private double[] halved(int axis, double start, double length, double[] whole, double tolerance) {
        double half = length / 2;
        double[] left = panel(axis, start, half, tolerance);
        double[] right = panel(axis, start + half, half, tolerance);
        if (half > tolerance
                && budget >= 0
                && Vectors.norm(Vectors.minus(Vectors.minus(whole, left), right))
                        > Math.max(tolerance, NODES[0] * INNER * length)) {
            left = halved(axis, start, half, left, tolerance);
            right = halved(axis, start + half, half, right, tolerance);
        } else if (length < JUMP && (jumps.isEmpty() || start > jumps.getLast() + 4 * JUMP)) {
            jumps.add(start);
        }
        Vectors.addScaled(1, left, right);
        return right;
    }

    /** {@return the integral of the inner integrals times each Lagrange polynomial of the nodes, over that node's weight} */
    private double[] panel(int axis, double start, double length, double tolerance) {
        double[] sum = new double[Math.powExact(gauss.size(), axis + 1)];
        for (int node = 0; node < NODES.length; node++) {
            shares[axis] = start + length * NODES[node];
            double[] inner = integral(axis - 1, tolerance / INNER);
            for (int k = 0; k < gauss.size() && (axis > 0 || inner[0] != 0); k++) {
                double cardinal = Lagrange.term(
                        length * WEIGHTS[node] / gauss.weight(k), k, gauss.size(), gauss::node, shares[axis]);
                for (int i = 0; i < inner.length; i++) {
                    sum[k * inner.length + i] += cardinal * inner[i];
                }
            }
        }
        return sum;
    }
}
