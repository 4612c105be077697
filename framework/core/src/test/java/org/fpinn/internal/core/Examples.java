package org.fpinn.internal.core;

import java.util.List;
import java.util.function.Function;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Riesz;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.Stencil;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.fpinn.testkit.RoundDomain;

/** Small problems on the interval (-1, 1). */
public final class Examples {
    public static final Domain LINE = RoundDomain.unitBall(1);

    private record Time(double order, double until) implements TimeDerivative {
        @Override
        public void emit(Stencil stencil) {
            throw new UnsupportedOperationException("no test discretizes this derivative");
        }
    }

    private Examples() {}

    public static Term diffusion(double coefficient, double order) {
        return new Term("diffusion", Field.constant(coefficient), JumpOperator.of(new Riesz(order)));
    }

    public static Term reaction(StateFunction function) {
        return new Term("reaction", Field.constant(1), new Reaction(function));
    }

    public static Problem steady(Field source, Field exterior, Term... terms) {
        return new Problem(new Equation(LINE, null, List.of(terms)), source, Field.ZERO, exterior);
    }

    /** {@return a problem up to t = 1, whose initial and exterior data are the same function} */
    public static Problem evolving(double timeOrder, Field data, Term... terms) {
        return new Problem(new Equation(LINE, new Time(timeOrder, 1), List.of(terms)), Field.ZERO, data, data);
    }

    public static Task task(Problem problem, Goal goal) {
        return task(_ -> Equations.of(problem), goal);
    }

    public static Task task(Function<double[], Equations> family, Goal goal) {
        return new Task(family, goal, null, 0, new Budget(null, 1));
    }
}
