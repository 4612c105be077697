package org.fpinn.internal.core.kind;

import java.util.Map;
import org.fpinn.numerics.base.ForwardingIteration;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Repeatable;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Lets any method serve an inverse problem, by planning and solving a forward problem for each trial of the unknowns.
 */
record Replanning<O extends Record>(MethodType<O> method, Plan atGuesses) implements Plan.InTurn {
    @Override
    public Task task() {
        return atGuesses.task();
    }

    @Override
    public O options() {
        return method.options().cast(atGuesses.options());
    }

    @Override
    public long memoryBytes() {
        return atGuesses.memoryBytes();
    }

    @Override
    public Repeatable start(Equations equations, boolean rough, Map<String, Tensor> state) {
        return new Repeating(this, forward(equations, state));
    }

    @Override
    public Model load(Equations equations, Map<String, Tensor> tensors) {
        return method.load(options(), task().fixedAt(equations), tensors);
    }

    private Iteration forward(Equations equations, Map<String, Tensor> state) {
        return method.plan(options(), task().fixedAt(equations)).start(state);
    }

    private static final class Repeating extends ForwardingIteration implements Repeatable {
        private final Replanning<?> plan;
        private final Iteration inner;
        private @Nullable Double finalError;

        Repeating(Replanning<?> plan, Iteration inner) {
            this.plan = plan;
            this.inner = inner;
        }

        @Override
        protected Iteration inner() {
            return inner;
        }

        /**
         * Solves other equations in at most as many steps as this solve has taken, so that both solves have about the
         * same discretization.
         */
        @Override
        public Model repeat(Equations other) {
            try (Iteration nearby = plan.forward(other, Map.of())) {
                while (nearby.steps() < steps() && nearby.outcome(0).isEmpty()) {
                    nearby.step(0);
                }
                return nearby.model();
            }
        }

        /** An audit may take seconds, so the error is estimated once, when the solve has ended. */
        @Override
        public double error() {
            if (finalError == null && outcome(0).isPresent()) {
                finalError = audit().estimatedError();
            }
            return finalError == null ? Double.POSITIVE_INFINITY : finalError;
        }
    }
}
