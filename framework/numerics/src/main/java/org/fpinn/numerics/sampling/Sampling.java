package org.fpinn.numerics.sampling;

/** How points are spread over a domain. Time is uniform unless the sampling is mixed. */
public enum Sampling {
    /** By volume and by radius, with extra points near the boundary and near time 0. */
    MIXED,
    /** A uniform direction and a uniform radius on a ball; by volume on other domains. */
    UNIFORM_RADIUS,
    /** Uniformly by volume. */
    VOLUME
}
