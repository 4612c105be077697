package org.fpinn.internal.plugins.network.trial;

import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.FieldEquation;

/**
 * One residual, linearized at the current solution: {@code factor * (linear terms + sum of scale * coupled operator +
 * sum of slope * field + constant)}.
 *
 * @param factor the loss weight divided by the residual's scale
 * @param hasTerms whether the row enforces the equation, as opposed to a value on the boundary or at a window's start
 * @param scales one for each coupled term
 * @param slopes one for each field
 */
public record RowForm(
        int field,
        SamplePoint point,
        double factor,
        boolean hasTerms,
        double[] scales,
        double[] slopes,
        double constant) {
    /**
     * An error at a window's start or on the boundary affects the solution everywhere, so it is weighted this many
     * times more than a residual with the same effect.
     */
    private static final double VALUE_WEIGHT = 2;

    /** {@return the row that enforces a given value of a field} */
    static RowForm ofValue(TrialFunction trial, SamplePoint point, double factor, double value) {
        double[] slopes = new double[trial.equations().count()];
        slopes[trial.field()] = valueSlope(trial);
        return new RowForm(trial.field(), point, factor, false, new double[0], slopes, -valueSlope(trial) * value);
    }

    /**
     * {@return the factor that gives an error in a value the units of a residual} Without scaling no rate is measured,
     * and 1 is used instead.
     */
    static double valueSlope(TrialFunction trial) {
        return VALUE_WEIGHT * (trial.scales().rate() == 0 ? 1 : trial.scales().rate());
    }

    /**
     * {@return the row that enforces a field's equation}
     *
     * @param state each field's value at the point, unless no term needs them
     * @param applied the value of each coupled term's operator, where its factor depends on the state
     * @param past the earlier windows' contribution to the time derivative
     */
    static RowForm ofEquation(
            LeftSides sides,
            int field,
            SamplePoint point,
            double factor,
            double[] state,
            double[] applied,
            double past) {
        FieldEquation equation = sides.equations().field(field);
        LeftSide own = sides.each().get(field);
        double[] x = point.coordinates();
        double[] scales = new double[equation.coupled().size()];
        double[] slopes = new double[sides.each().size()];
        double constant =
                past - Checked.value(equation.problem().source(), equation.key() + ".source", x, point.time());
        double reaction = 0;
        if (own.hasReaction()) {
            slopes[field] = own.reactionSlope(state[field], point);
            reaction = own.reaction(state[field], point);
        }
        for (int k = 0; k < scales.length; k++) {
            CoupledTerm term = equation.coupled().get(k);
            scales[k] = Couplings.factor(term, state, x, point.time());
            reaction += term.operator() == null ? scales[k] : 0;
            for (int other = 0; other < slopes.length && !term.isLinear(); other++) {
                slopes[other] += Couplings.slope(term, other, state, x, point.time())
                        * (term.operator() == null ? 1 : applied[k]);
            }
        }
        for (int other = 0; other < state.length; other++) {
            reaction -= slopes[other] * state[other];
        }
        return new RowForm(field, point, factor, true, scales, slopes, constant + reaction);
    }
}
