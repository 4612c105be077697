package org.fpinn.internal.core.problem;

/** A measured value u of one field at place x and time t, which is 0 in a steady problem. */
public record Observation(double[] x, double t, int field, double u) {}
