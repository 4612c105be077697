package org.fpinn.testkit;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Drift;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Goal;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;

/**
 * Builds the problem of each {@link MethodCase} around its solution. The numbers are those of the cases' descriptions.
 * They make every term large enough that a method which leaves one out is wrong by more than a tenth.
 */
final class Catalogue {
    private static final Domain INTERVAL = RoundDomain.unitBall(1);
    private static final Domain SHIFTED = new RoundDomain(new double[] {4.5}, 2.5, 0);
    private static final Field ONE = Field.constant(1);

    /** The final time is not 1, so that a method which assumes so is caught. */
    private static final double UNTIL = 1.5;

    private static final Wave U = new Wave(INTERVAL, 1, 1);
    private static final Wave V = new Wave(INTERVAL, 2, 1);

    private Catalogue() {}

    static ExactProblem of(MethodCase which) {
        return switch (which) {
            case POISSON -> steady(INTERVAL, U, U::bending, laplacian(INTERVAL, ONE));
            case SHIFTED_INTERVAL -> {
                Wave u = new Wave(SHIFTED, 1, 1);
                yield steady(SHIFTED, u, u::bending, laplacian(SHIFTED, ONE));
            }
            case VARYING_COEFFICIENT ->
                steady(INTERVAL, U, (x, t) -> (2 + x[0]) * U.bending(x, t), laplacian(INTERVAL, (x, _) -> 2 + x[0]));
            case ADVECTION ->
                poissonPlus(
                        new Term("advection", Field.constant(2), (Drift) (x, _, velocity) -> velocity[0] = 2 + x[0]),
                        (x, _) -> 2 * (2 + x[0]) * U.slope(x));
            case LINEAR_REACTION ->
                poissonPlus(
                        new Term("reaction", Field.constant(2), new Reaction((u, x, _) -> (3 + x[0]) * u)),
                        (x, t) -> 2 * (3 + x[0]) * U.value(x, t));
            case NONLINEAR_REACTION ->
                poissonPlus(
                        new Term("reaction", ONE, new Reaction((u, _, _) -> u * u * u)),
                        (x, t) -> Math.pow(U.value(x, t), 3));
            case NONLINEAR_ADVECTION -> nonlinearAdvection();
            case OWN_STENCIL -> ownStencil();
            case BOUNDARY_VALUES -> withExterior((x, _) -> 2 + x[0], U, U::bending, laplacian(INTERVAL, ONE));
            case FRACTIONAL -> fractional(new Bump(INTERVAL, 1.5));
            case FRACTIONAL_SHIFTED_INTERVAL -> fractional(new Bump(SHIFTED, 0.6));
            case FRACTIONAL_EXTERIOR_DATA -> fractionalExteriorData();
            case FIRST_ORDER_TIME ->
                evolution(
                        1,
                        laplacian(INTERVAL, ONE),
                        (x, t) -> Math.exp(-t) * U.value(x, t),
                        (x, t) -> Math.exp(-t) * (U.bending(x, t) - U.value(x, t)));
            case CAPUTO_TIME -> caputo(0.6, new Bump(INTERVAL, 1.5));
            case DISC -> fractional(new Bump(RoundDomain.unitBall(2), 1.2));
            case HIGH_DIMENSIONAL_BALL -> fractional(new Bump(RoundDomain.unitBall(20), 1.5));
            case SYSTEM -> system();
            case EIGENVALUES -> eigenvalues();
        };
    }

    private static ExactProblem poissonPlus(Term term, Field termOnSolution) {
        Field source = (x, t) -> U.bending(x, t) + termOnSolution.value(x, t);
        return steady(INTERVAL, U, source, laplacian(INTERVAL, ONE), term);
    }

    private static ExactProblem nonlinearAdvection() {
        Drift derivative = (_, _, velocity) -> velocity[0] = 1;
        var advection = new CoupledTerm("advection", (fields, _, _) -> 2 * fields[0], 0, derivative);
        Field source = (x, t) -> U.bending(x, t) + 2 * U.value(x, t) * U.slope(x);
        return new ExactProblem(
                new Equations(List.of(poissonField("u", source, List.of(advection)))), Goal.FORWARD, List.of(U));
    }

    private static ExactProblem ownStencil() {
        double shift = 0.5;
        StencilOperator difference = stencil -> {
            stencil.center(1);
            stencil.value(stencil.ray(new double[] {1}), shift, -1);
        };
        return poissonPlus(
                new Term("difference", Field.constant(3), difference),
                (x, t) -> 3 * (U.value(x, t) - U.value(new double[] {x[0] + shift}, t)));
    }

    private static ExactProblem fractional(Bump u) {
        return steady(u.ball(), u, u::laplacian, u.term());
    }

    /** The fractional Laplacian of order 1 takes {@code 1 / (1 + x^2)} to {@code (1 - x^2) / (1 + x^2)^2}. */
    private static ExactProblem fractionalExteriorData() {
        var bump = new Bump(INTERVAL, 1);
        Field source = (x, t) -> bump.laplacian(x, t) + (1 - x[0] * x[0]) / Math.pow(1 + x[0] * x[0], 2);
        return withExterior((x, _) -> 1 / (1 + x[0] * x[0]), bump, source, bump.term());
    }

    /** The Caputo derivative of order g takes {@code t^g} to {@code Gamma(1 + g)}. */
    private static ExactProblem caputo(double g, Bump bump) {
        double rate = Gamma.gamma(1 + g);
        return evolution(
                g,
                bump.term(),
                (x, t) -> (1 + Math.pow(t, g)) * bump.value(x, t),
                (x, t) -> rate * bump.value(x, t) + (1 + Math.pow(t, g)) * bump.laplacian(x, t));
    }

    private static ExactProblem system() {
        FieldEquation first = poissonField(
                "u",
                (x, t) -> U.bending(x, t) + 3 * V.value(x, t),
                List.of(new CoupledTerm("reaction", (fields, _, _) -> 3 * fields[1], 0, null)));
        FieldEquation second = poissonField(
                "v",
                (x, t) -> V.bending(x, t) - 2 * U.value(x, t),
                List.of(new CoupledTerm("reaction", (fields, _, _) -> -2 * fields[0], 1, null)));
        return new ExactProblem(new Equations(List.of(first, second)), Goal.FORWARD, List.of(U, V));
    }

    private static ExactProblem eigenvalues() {
        List<Field> modes = List.of(new Wave(INTERVAL, 1, 0), new Wave(INTERVAL, 2, 0));
        List<FieldEquation> fields = new ArrayList<>();
        List<Double> eigenvalues = new ArrayList<>();
        for (int k = 1; k <= modes.size(); k++) {
            fields.add(poissonField("u" + k, Field.ZERO, List.of()));
            eigenvalues.add(Math.pow(k * Math.PI / 2, 2));
        }
        return new ExactProblem(new Equations(fields), new Goal.Eigenvalues(modes.size()), modes, eigenvalues);
    }

    private static FieldEquation poissonField(String name, Field source, List<CoupledTerm> coupled) {
        var equation = new Equation(INTERVAL, null, List.of(laplacian(INTERVAL, ONE)));
        return new FieldEquation(
                name, "equation", new Problem(equation, source, Field.ZERO, Field.ZERO), coupled, Field.ZERO, null);
    }

    private static ExactProblem steady(Domain domain, Field u, Field source, Term... terms) {
        return single(new Problem(new Equation(domain, null, List.of(terms)), source, Field.ZERO, Field.ZERO), u);
    }

    /** The solution is the exterior data plus a part that vanishes outside, so the data alone do not give it away. */
    private static ExactProblem withExterior(Field exterior, Field inner, Field source, Term term) {
        return single(
                new Problem(new Equation(INTERVAL, null, List.of(term)), source, Field.ZERO, exterior),
                (x, t) -> exterior.value(x, t) + inner.value(x, t));
    }

    private static ExactProblem evolution(double order, Term term, Field u, Field source) {
        var equation = new Equation(INTERVAL, new ReferenceCaputo(order, UNTIL), List.of(term));
        return single(new Problem(equation, source, (x, _) -> u.value(x, 0), Field.ZERO), u);
    }

    private static ExactProblem single(Problem problem, Field u) {
        return new ExactProblem(Equations.of(problem), Goal.FORWARD, List.of(u));
    }

    private static Term laplacian(Domain interval, Field coefficient) {
        return new Term("laplacian", coefficient, new ReferenceLaplacian(interval));
    }

    /** The function {@code exp(c s) sin(k pi s)}, where s runs from 0 to 1 over an interval, and zero outside. */
    private record Wave(Domain interval, int k, double c) implements Field {
        @Override
        public double value(double[] x, double t) {
            double s = share(x);
            return s <= 0 || s >= 1 ? 0 : Math.exp(c * s) * Math.sin(k * Math.PI * s);
        }

        double slope(double[] x) {
            double s = share(x);
            double w = k * Math.PI;
            return Math.exp(c * s) * (c * Math.sin(w * s) + w * Math.cos(w * s)) / length();
        }

        /** Returns minus the second derivative. */
        double bending(double[] x, double t) {
            double s = share(x);
            double w = k * Math.PI;
            return Math.exp(c * s)
                    * ((w * w - c * c) * Math.sin(w * s) - 2 * c * w * Math.cos(w * s))
                    / (length() * length());
        }

        private double share(double[] x) {
            return 0.5 + (x[0] - interval.center()[0]) / length();
        }

        private double length() {
            return 2 * interval.radius();
        }
    }

    /** The sum of all {@link ClosedForm}s on a ball. It has no symmetry under reflection, and is singular at the boundary. */
    private record Bump(Domain ball, double order) implements Field {
        @Override
        public double value(double[] x, double t) {
            double sum = 0;
            for (ClosedForm form : ClosedForm.ALL) {
                sum += form.value(order, squaredRadius(x), last(x));
            }
            return sum;
        }

        double laplacian(double[] x, double t) {
            double sum = 0;
            for (ClosedForm form : ClosedForm.ALL) {
                sum += form.laplacian(x.length, order, squaredRadius(x), last(x));
            }
            return sum / Math.pow(ball.radius(), order);
        }

        Term term() {
            return new Term("fractional-laplacian", ONE, JumpOperator.of(new Riesz(order)));
        }

        private double squaredRadius(double[] x) {
            return Position.of(ball, x).squaredRadius() / (ball.radius() * ball.radius());
        }

        private double last(double[] x) {
            return (x[x.length - 1] - ball.center()[x.length - 1]) / ball.radius();
        }
    }
}
