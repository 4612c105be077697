package org.fpinn.internal.core.problem;

/** The trial spaces that a run file can name. */
public enum Space {
    NETWORK,
    SPLINES
}
