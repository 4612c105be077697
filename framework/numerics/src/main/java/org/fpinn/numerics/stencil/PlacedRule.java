package org.fpinn.numerics.stencil;

import org.fpinn.numerics.geometry.StencilRay;

/** The nodes of a quadrature rule, shifted and scaled along a ray. */
public record PlacedRule(StencilRay ray, double[] rule, double shift, double scale) {
    public double distance(int node) {
        return shift + scale * rule[node];
    }
}
