package org.fpinn.internal.core.kind;

/** A value with its standard error, which is NaN if it cannot be estimated. */
public record UncertainValue(double value, double standardError) {}
