package org.fpinn.testkit;

import java.util.List;
import java.util.random.RandomGenerator;

/** Arithmetic on vectors. No method changes its arguments. */
final class PlainVectors {
    private PlainVectors() {}

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    static double norm(double[] vector) {
        return Math.sqrt(dot(vector, vector));
    }

    /** Returns {@code x + r v}. */
    static double[] along(double[] x, double r, double[] v) {
        double[] sum = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i] + r * v[i];
        }
        return sum;
    }

    static double[] times(double factor, double[] vector) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            product[i] = factor * vector[i];
        }
        return product;
    }

    static double[] unit(double[] vector) {
        return times(1 / norm(vector), vector);
    }

    static double[] axis(int dimension, int index) {
        double[] axis = new double[dimension];
        axis[index] = 1;
        return axis;
    }

    static double[] gaussian(int size, RandomGenerator random) {
        double[] vector = new double[size];
        for (int i = 0; i < size; i++) {
            vector[i] = random.nextGaussian();
        }
        return vector;
    }

    static double[] direction(int dimension, RandomGenerator random) {
        return unit(gaussian(dimension, random));
    }

    /** Returns the part of a vector that is perpendicular to some orthonormal axes. */
    static double[] across(double[] vector, List<double[]> axes) {
        double[] rest = vector;
        for (double[] axis : axes) {
            rest = along(rest, -dot(rest, axis), axis);
        }
        return rest;
    }
}
