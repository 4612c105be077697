package org.fpinn.internal.core.problem;

/** How points are spread over a domain. Time is uniform unless the sampling is wide or mixed. */
public enum Sampling {
    /** As mixed, and under a symmetry also all along its axes, as far as the network can follow the data. */
    WIDE,
    /** By volume and by radius, with extra points near the boundary and near time 0. */
    MIXED,
    /** A uniform direction and a uniform radius on a ball; by volume on other domains. */
    UNIFORM_RADIUS,
    /** Uniformly by volume. */
    VOLUME;

    public boolean isMixed() {
        return this == WIDE || this == MIXED;
    }
}
