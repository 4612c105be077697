package org.fpinn.internal.core.background;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.base.UncertainValue;
import org.fpinn.internal.core.kind.ProblemKind;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Outcome;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.solver.Quality;

/** A plan for a task less its background, whose solutions have that put back. */
public record RaisedPlan(Task task, Plan rest, Background background) implements Plan {
    @Override
    public Settings settings() {
        return rest.settings();
    }

    @Override
    public long memoryBytes() {
        return rest.memoryBytes();
    }

    @Override
    public String memoryKeys() {
        return rest.memoryKeys();
    }

    @Override
    public List<String> notes() {
        return rest.notes();
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        if (!state.isEmpty()
                && !Arrays.equals(
                        Background.read(state, background.levels().length).levels(), background.levels())) {
            throw new IllegalArgumentException("it stands on another background than these data do");
        }
        return new Raised(ProblemKind.start(rest, state), background);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        return new Raised(rest.startFrom(earlier), background);
    }

    private record Raised(Iteration rest, Background background) implements Iteration {
        @Override
        public Model model() {
            return background.addedTo(rest.model());
        }

        @Override
        public Map<String, Tensor> state() {
            return background.addedTo(rest.state());
        }

        @Override
        public double step(double seconds) {
            return rest.step(seconds);
        }

        @Override
        public int steps() {
            return rest.steps();
        }

        @Override
        public double progress(double seconds) {
            return rest.progress(seconds);
        }

        @Override
        public Optional<Outcome> outcome(double seconds) {
            return rest.outcome(seconds);
        }

        @Override
        public Map<String, UncertainValue> unknowns() {
            return rest.unknowns();
        }

        @Override
        public Map<String, UncertainValue> unknowns(Quality quality) {
            return rest.unknowns(quality);
        }

        @Override
        public Quality audit() {
            return rest.audit();
        }

        @Override
        public String device() {
            return rest.device();
        }

        @Override
        public Map<String, Long> counters() {
            return rest.counters();
        }

        @Override
        public void close() {
            rest.close();
        }
    }
}
