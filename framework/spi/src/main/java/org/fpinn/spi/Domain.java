package org.fpinn.spi;

import java.util.List;
import java.util.random.RandomGenerator;

/** A bounded open set on which the equation holds. */
public interface Domain {
    /** {@return the number of coordinates, d} */
    default int dimension() {
        return center().length;
    }

    /** {@return the centre of a ball that holds the domain snugly} This is called often: return a stored array. */
    double[] center();

    /** {@return the radius of that ball} */
    double radius();

    /**
     * {@return whether the domain is that whole ball, with the boundary function {@code 1 - |x - center|^2 /
     * radius^2}} Spectral rules and symmetry rely on it.
     */
    default boolean isBall() {
        return false;
    }

    /** {@return whether the domain is the whole box that {@link #bounds} gives} The default is true for an interval. */
    @Experimental
    default boolean isBox() {
        return dimension() == 1 && isBall();
    }

    /**
     * Writes the corners of a box that holds the domain snugly. The default is the box around the ball.
     *
     * @param lower receives the least value of each coordinate
     * @param upper receives the greatest
     */
    default void bounds(double[] lower, double[] upper) {
        double[] center = center();
        for (int i = 0; i < center.length; i++) {
            lower[i] = center[i] - radius();
            upper[i] = center[i] + radius();
        }
    }

    /**
     * Draws a point uniformly by volume.
     *
     * @param random the only source of randomness
     * @param x receives the point
     */
    void sample(RandomGenerator random, double[] x);

    /**
     * {@return the distance from a point inside to the boundary} A lower bound of the same order serves too.
     *
     * @param x a point inside
     */
    double distance(Position x);

    /**
     * Lists every interval of r, negative or positive, on which {@code x + r v} is inside.
     *
     * @param ray a line through a point inside
     * @param intervals is emptied and then receives them
     */
    void intersect(Ray ray, Intervals intervals);

    /**
     * {@return the boundary function b} It is smooth and positive inside, with a greatest value near 1, falls to zero in
     * proportion to the distance from the boundary, and is zero or negative outside.
     *
     * @param x any point
     */
    double boundary(Position x);

    /**
     * Writes the gradient of the boundary function.
     *
     * @param x a point inside
     * @param gradient receives the d partial derivatives
     */
    void boundaryGradient(Position x, double[] gradient);

    /**
     * {@return whether a point is inside}
     *
     * @param x any point
     */
    default boolean contains(Position x) {
        return boundary(x) > 0;
    }

    /** {@return the corners or edges of the boundary, in a few families of like angle} */
    default List<Corners> corners() {
        return List.of();
    }
}
