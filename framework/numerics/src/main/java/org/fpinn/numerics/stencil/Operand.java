package org.fpinn.numerics.stencil;

import org.fpinn.numerics.geometry.StencilNode;

/**
 * The function that a stencil acts on: a trial function, or a given function. Each call adds a weight times the
 * function's value or derivative at a node.
 */
public interface Operand {
    void value(StencilNode place, double t, double weight);

    /** Adds the derivative along the node's ray. */
    void slope(StencilNode place, double t, double weight);

    /** Adds the derivative in time. */
    void rate(StencilNode place, double t, double weight);

    /** Adds the weighted values at the nodes of a quadrature rule along a ray. The call may move {@code place}. */
    default void values(StencilNode place, PlacedRule nodes, double t, double[] weights) {
        for (int i = 0; i < nodes.rule().length; i++) {
            if (weights[i] != 0) {
                place.moveTo(nodes.ray(), nodes.distance(i));
                value(place, t, weights[i]);
            }
        }
    }
}
