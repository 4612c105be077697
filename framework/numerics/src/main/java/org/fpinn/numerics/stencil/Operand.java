package org.fpinn.numerics.stencil;

import org.fpinn.numerics.geometry.StencilNode;

/** What a stencil acts on: the trial function, or a given one. Each call adds a weight times something at a node. */
public interface Operand {
    void value(StencilNode place, double t, double weight);

    /** Adds the derivative along the node's ray. */
    void slope(StencilNode place, double t, double weight);

    /** Adds the derivative in time. */
    void rate(StencilNode place, double t, double weight);

    /** Adds the values at the nodes of a rule along a ray, and moves the place as it likes. */
    default void values(StencilNode place, PlacedRule nodes, double t, double[] weights) {
        for (int i = 0; i < nodes.rule().length; i++) {
            if (weights[i] != 0) {
                place.moveTo(nodes.ray(), nodes.distance(i));
                value(place, t, weights[i]);
            }
        }
    }
}
