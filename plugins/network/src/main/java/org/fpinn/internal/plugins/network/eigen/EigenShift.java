package org.fpinn.internal.plugins.network.eigen;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Task;
import org.fpinn.spi.Term;

/**
 * The term {@code -shift u} of shifted inverse iteration. It is always the last term of an eigenvalue problem's
 * equation.
 */
public final class EigenShift {
    private EigenShift() {}

    /**
     * {@return the task with a shift of 0 in its equations if it asks for eigenvalues, and otherwise the task itself}
     */
    public static Task addedTo(Task task) {
        if (!(task.goal() instanceof Goal.Eigenvalues(int count))) {
            return task;
        }
        Equations equations = task.equations();
        return task.fixedAt(
                with(equations, equations.first().equation().terms(), 0, Collections.nCopies(count, Field.ZERO)));
    }

    /** {@return the equations of one step of inverse iteration, given equations that already have a shift} */
    static Equations moved(Equations equations, double shift, List<Field> sources) {
        List<Term> terms = equations.first().equation().terms();
        return with(equations, terms.subList(0, terms.size() - 1), shift, sources);
    }

    private static Equations with(Equations equations, List<Term> unshifted, double shift, List<Field> sources) {
        List<Term> terms = new ArrayList<>(unshifted);
        terms.add(new Term("the eigenvalue", Field.constant(-shift), new Reaction((u, _, _) -> u)));
        var equation = new Equation(equations.first().domain(), null, terms);
        return new Equations(IntStream.range(0, equations.count())
                .mapToObj(k -> equations.field(k).with(new Problem(equation, sources.get(k), Field.ZERO, Field.ZERO)))
                .toList());
    }
}
