package org.fpinn.internal.plugins.splines.galerkin;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.fpinn.internal.plugins.splines.exterior.Surroundings;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.stencil.Estimator;
import org.fpinn.numerics.stencil.GivenFunction;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.numerics.terms.Couplings;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** Evaluates the residual of one field's equation, at one point at a time. Not thread-safe. */
final class SplineResiduals {
    /** Fine enough that the quadrature error does not show on the report's residual map. */
    static final Fineness FINENESS = new Fineness(1e-7, List.of(), 0);

    private static final int STAGES = 4;

    private final FieldEquation equation;
    private final int own;
    private final List<SplineField> fields;
    private final RowWriter plain;
    private final IdentityHashMap<CoupledTerm, RowWriter> coupled = new IdentityHashMap<>();
    private final SamplePoint point;

    SplineResiduals(Equations equations, int own, List<SplineField> fields, IntFunction<Surroundings> surroundings) {
        this.own = own;
        this.fields = fields;
        equation = equations.field(own);
        plain = new RowWriter(
                equation.problem().equation().terms(), fields.get(own).basis(), surroundings.apply(own), FINENESS);
        for (CoupledTerm term : equation.coupled()) {
            Operator operator = term.operator();
            if (operator != null) {
                coupled.put(
                        term,
                        new RowWriter(
                                List.of(new Term(term.name(), Field.constant(1), operator)),
                                fields.get(term.of()).basis(),
                                surroundings.apply(term.of()),
                                FINENESS));
            }
        }
        point = new SamplePoint(Embedding.plain(equation.problem().domain()));
    }

    /** {@return the residual, or NaN where it has no meaning} */
    double at(double[] x, double t, int index) {
        Problem problem = equation.problem();
        TimeDerivative time = problem.equation().time();
        point.moveTo(x, t);
        if (!(problem.domain().boundary(point) > Boundary.LEAST_FOR_RESIDUALS) || (time != null && t == 0)) {
            return Double.NaN;
        }
        DoubleUnaryOperator u = fields.get(own).history(x);
        var given = GivenFunction.Inside.of((_, s) -> u.applyAsDouble(s), "the solution");
        double sum = inSpace(plain, own, index)
                + new Estimator(
                                LeftSide.withoutJumps(new Equation(problem.domain(), time, List.of())),
                                given.startingAt(equation.initialRate()),
                                problem.exterior())
                        .at(point, new Streams(index))
                + LeftSide.withoutJumps(problem.equation()).reaction(u.applyAsDouble(t), point)
                - Checked.value(problem.source(), "equation.source", x, t);
        double[] state = equation.coupled().isEmpty()
                ? new double[0]
                : fields.stream()
                        .mapToDouble(field -> field.history(x).applyAsDouble(t))
                        .toArray();
        for (CoupledTerm term : equation.coupled()) {
            RowWriter writer = coupled.get(term);
            sum += Couplings.factor(term, state, x, t) * (writer == null ? 1 : inSpace(writer, term.of(), index));
        }
        return sum;
    }

    private double inSpace(RowWriter writer, int field, int index) {
        double[] x = point.coordinates();
        double[] row = writer.newRow();
        for (int stage = 0; x.length > 1 && stage < STAGES; stage++) {
            Vectors.scale(LineStages.kept(x.length), row);
            writer.addLines(x, point.time(), LineStages.added(x.length, stage, index), row);
        }
        writer.addRest(x, point.time(), index, row);
        return fields.get(field).apply(row, point.time());
    }
}
