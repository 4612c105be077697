package org.fpinn.spi;

import java.util.random.RandomGenerator;

/**
 * Receives a linear term at one point (x, t) as a weighted sum of the unknown function u and its derivatives.
 *
 * <p>A node may lie anywhere: outside the domain, u is the exterior data. A stencil and its rays belong to one thread
 * and are valid only during the call that receives the stencil.
 */
public interface Stencil {
    /** {@return the point x, which is inside the domain} */
    Position point();

    /** {@return the time t, which is 0 in a steady problem} */
    double time();

    /** {@return this estimate's random stream} Any other source of randomness makes a run unrepeatable. */
    RandomGenerator random();

    /**
     * {@return the ray from x along a given vector}
     *
     * @param direction a unit vector of d components, which the ray keeps and which must not change
     */
    Ray ray(double[] direction);

    /**
     * {@return the ray from x along one of the batch's directions} They are independent, uniform on the sphere and
     * drawn anew for each estimate. They are the cheap ones in high dimensions, since all points share them.
     *
     * @param index from 0 to below {@link Scheme#sharedDirections()}
     */
    Ray sharedRay(int index);

    /**
     * {@return the ray {@code c e + sqrt(1 - c^2) w}} Here e is the unit vector from the domain's centre to x, and w is
     * the unit vector across e in the plane of e and a given ray. No d-vector is formed.
     *
     * @param ray a ray of this stencil that is not parallel to e
     * @param cosine c
     */
    Ray tilt(Ray ray, double cosine);

    /**
     * {@return {@code x - center} in the frame} Without symmetry the frame is the d coordinate axes. With {@linkplain
     * SchemeContext#symmetryRank() symmetry of rank k} it has k + 2 axes: the k along which u varies, one that
     * completes x, and a last one, perpendicular to x, which stands for all the other d - k - 1.
     */
    double[] frameOffset();

    /**
     * {@return the ray from x along a vector given in the frame}
     *
     * @param components a unit vector as long as {@link #frameOffset()}, which the ray keeps and which must not change
     */
    Ray frameRay(double[] components);

    /**
     * Adds {@code weight * u(x, t)}.
     *
     * @param weight the weight
     */
    void center(double weight);

    /**
     * Adds {@code weight * u(x + r v, t)}.
     *
     * @param ray a ray of this stencil
     * @param distance r, of either sign
     * @param weight the weight
     */
    void value(Ray ray, double distance, double weight);

    /**
     * Adds {@code weights[i] * u(x + (shift + scale * rule[i]) v, t)} for each node of a rule. A GPU then gets the rule
     * once for many lines.
     *
     * @param ray a ray of this stencil
     * @param rule the nodes, which the stencil keeps and which must not change
     * @param shift where the rule's 0 lies
     * @param scale the length of the rule's unit
     * @param weights one for each node
     */
    @Experimental
    default void values(Ray ray, double[] rule, double shift, double scale, double[] weights) {
        for (int i = 0; i < rule.length; i++) {
            value(ray, shift + scale * rule[i], weights[i]);
        }
    }

    /**
     * Adds {@code weight * v . grad u(x + r v, t)}.
     *
     * @param ray a ray of this stencil
     * @param distance r, of either sign
     * @param weight the weight
     */
    void derivative(Ray ray, double distance, double weight);

    /**
     * Adds {@code weight * u(x, s)}.
     *
     * @param time s, from 0 to t
     * @param weight the weight
     */
    void pastValue(double time, double weight);

    /**
     * Adds {@code weight * du/dt(x, s)}.
     *
     * @param time s, above 0 and at most t; a derivative of an order above 1 may also ask for the initial rate, at 0
     * @param weight the weight
     */
    void pastRate(double time, double weight);
}
