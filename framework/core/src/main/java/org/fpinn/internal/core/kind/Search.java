package org.fpinn.internal.core.kind;

import java.util.Map;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/** A solve that also finds the unknowns of an inverse problem. */
public interface Search extends Iteration {
    /** {@return the unknowns by name, in order} */
    Map<String, UncertainValue> unknowns();

    /** {@return the unknowns, with uncertainties that include the error that an {@link #audit} found} */
    default Map<String, UncertainValue> unknowns(Quality quality) {
        return unknowns();
    }

    /**
     * {@return the search that suits a plan}
     *
     * @param method the method that made the plan, which is asked for a new plan at each trial value of the unknowns
     *     unless the plan supports inverse problems itself
     * @param state what {@link #state} gave, or nothing for a new run
     */
    static <O extends Record> Search start(MethodType<O> method, Plan plan, Map<String, Tensor> state) {
        return switch (plan) {
            case Plan.InTurn inTurn -> new DirectSearch(inTurn, true, state);
            case Plan.SideBySide sideBySide -> new InverseSolver(sideBySide, state);
            default -> new DirectSearch(new Replanning<>(method, plan), false, state);
        };
    }
}
