package org.fpinn.numerics.stencil;

import java.util.OptionalDouble;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equation;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Operator;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.StencilOperator;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;

/** An equation's left-hand side with the scheme that discretizes its jump operators. */
public record LeftSide(Equation equation, Scheme scheme, String schemeName) {
    public static LeftSide of(Choice<SchemeType<?>> scheme, SchemeContext context) {
        return new LeftSide(
                context.equation(),
                Schemes.create(scheme, context),
                scheme.type().name());
    }

    /** {@return a left-hand side with no scheme, for callers that need only the reactions or the time derivative} */
    public static LeftSide withoutJumps(Equation equation) {
        return new LeftSide(
                equation,
                (_, _) -> {
                    throw new IllegalStateException("this left side has no scheme");
                },
                "");
    }

    /** {@return the same terms, with a finer quadrature rule for the time derivative} */
    public LeftSide finerInTime() {
        TimeDerivative time = equation.time();
        return time == null
                ? this
                : new LeftSide(new Equation(equation.domain(), time.finer(), equation.terms()), scheme, schemeName);
    }

    /** {@return the same terms in space, without the time derivative} */
    public LeftSide inSpace() {
        return new LeftSide(new Equation(equation.domain(), null, equation.terms()), scheme, schemeName);
    }

    /** Emits a multiple of the time derivative and of every linear term. */
    public void emit(PointStencil stencil, double factor) {
        SamplePoint point = stencil.point();
        TimeDerivative time = equation.time();
        if (time != null) {
            stencil.term("equation.time", factor);
            time.emit(stencil);
        }
        for (Term term : equation.terms()) {
            emit(term.name(), term.operator(), stencil, factor * coefficient(term, point));
        }
    }

    /** Emits a multiple of one linear operator. */
    public void emit(String name, Operator operator, PointStencil stencil, double coefficient) {
        if (coefficient == 0) {
            return;
        }
        switch (operator) {
            case JumpOperator jumps -> {
                stencil.term(name + " under the scheme " + schemeName, coefficient);
                scheme.discretize(jumps.kernel(stencil.point(), stencil.time()), stencil);
            }
            case StencilOperator linear -> {
                stencil.term(name, coefficient);
                linear.emit(stencil);
            }
            case Reaction pointwise -> {
                // A reaction needs the value of u, so reaction() evaluates it separately.
            }
        }
    }

    public boolean hasReaction() {
        return equation.terms().stream().anyMatch(term -> term.operator() instanceof Reaction);
    }

    /** {@return the sum of the reactions at a point where the solution is u} */
    public double reaction(double u, SamplePoint point) {
        return sumOfReactions(u, point, false);
    }

    /** {@return the derivative with respect to u of the sum of the reactions} */
    public double reactionSlope(double u, SamplePoint point) {
        return sumOfReactions(u, point, true);
    }

    private double sumOfReactions(double u, SamplePoint point, boolean slope) {
        double sum = 0;
        for (Term term : equation.terms()) {
            if (term.operator() instanceof Reaction(StateFunction function)) {
                double[] x = point.coordinates();
                double value = slope ? function.derivative(u, x, point.time()) : function.value(u, x, point.time());
                if (slope && u == 0 && !Double.isFinite(value)) {
                    // A solve may start from u = 0, where a root such as sqrt(abs(u)) has no finite derivative.
                    value = 0;
                }
                if (!Double.isFinite(value)) {
                    String what = (slope ? "the derivative of " : "") + Checked.describe(term.name(), function);
                    throw Checked.failure(what + " is " + value + " for u = " + u, x, point.time());
                }
                sum += coefficient(term, point) * value;
            }
        }
        return sum;
    }

    /** {@return a term's coefficient at a point, which must be finite} */
    public static double coefficient(Term term, SamplePoint point) {
        OptionalDouble constant = term.coefficient().constant();
        return constant.isPresent() && Double.isFinite(constant.getAsDouble())
                ? constant.getAsDouble()
                : Checked.value(
                        term.coefficient(), "the coefficient of " + term.name(), point.coordinates(), point.time());
    }
}
