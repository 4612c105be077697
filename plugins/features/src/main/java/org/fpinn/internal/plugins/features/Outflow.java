package org.fpinn.internal.plugins.features;

import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Dual;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Features;
import org.fpinn.spi.Field;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Node;
import org.fpinn.spi.Position;
import org.fpinn.spi.Symbol;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/**
 * The boundary behaviour under advection that is as strong as the jumps, or stronger. At order 1 the exponent is {@code
 * 1/2 + arctan(v.n / c) / pi}, for the inward normal n. Below order 1 the solution vanishes like b where the flow
 * enters, and not at all where it leaves. Above order 1 the jumps prevail, and the factor is the second term of the
 * series in {@code b^(a-1)}.
 *
 * @param inflow {@code v.n / c}, continued inside, at the middle of the time
 */
record Outflow(double order, Field inflow) {
    static Outflow of(Equation equation, double order) {
        TimeDerivative time = equation.time();
        double middle = time == null ? 0 : time.until() / 2;
        return new Outflow(order, (x, t) -> inflow(equation, x, middle));
    }

    private static double inflow(Equation equation, double[] x, double t) {
        Domain domain = equation.domain();
        Position position = Position.of(domain, x);
        double[] normal = new double[x.length];
        double[] velocity = new double[x.length];
        domain.boundaryGradient(position, normal);
        double flux = 0;
        double jumps = 0;
        for (Term term : equation.terms()) {
            if (term.operator() instanceof Drift drift) {
                drift.velocity(x, t, velocity);
                double coefficient = term.coefficient().value(x, t);
                for (int i = 0; i < x.length; i++) {
                    flux += coefficient * velocity[i] * normal[i];
                }
            } else if (term.operator() instanceof JumpOperator) {
                jumps += term.coefficient().value(x, t);
            }
        }
        // The second summand keeps the normal smooth where the gradient of b vanishes.
        double square = Math.pow(2 * domain.boundary(position) / domain.radius(), 2);
        for (double component : normal) {
            square += component * component;
        }
        return flux / (Math.sqrt(square) * Math.max(jumps, Double.MIN_NORMAL));
    }

    Dual factor(Node node, Dual logarithm) {
        if (order > 1) {
            return logarithm
                    .times(order / 2 + 2 * Math.max(order - 1, EquationPowers.LEAST_GAP))
                    .exp();
        }
        Dual flow = node.of(inflow);
        double square = 1 + flow.value() * flow.value();
        if (order == 1) {
            return logarithm
                    .times(new Dual(0.5 + Math.atan(flow.value()) / Math.PI, flow.rate() / (Math.PI * square)))
                    .exp();
        }
        // A smooth step from 0 where the flow enters to 1 where it leaves, sharper as the boundary comes near.
        Dual softness = logarithm.times(1 - order).exp();
        Dual length = flow.times(flow).plus(softness.times(softness)).sqrt();
        Dual step = flow.over(length).times(-0.5).plus(0.5);
        return step.times(step);
    }

    /** Gives the factor as a formula, but at order 1, since symbols have no arctangent. */
    boolean sketch(Features.Sketch sketch, Symbol logarithm) {
        if (order > 1) {
            sketch.factor(logarithm
                    .times(order / 2 + 2 * Math.max(order - 1, EquationPowers.LEAST_GAP))
                    .exp());
        } else if (order < 1) {
            Symbol flow = sketch.of(inflow);
            Symbol softness = logarithm.times(1 - order).exp();
            Symbol step = flow.over(
                            flow.times(flow).plus(softness.times(softness)).pow(0.5))
                    .times(-0.5)
                    .plus(0.5);
            sketch.factor(step.times(step));
        }
        return order != 1;
    }
}
