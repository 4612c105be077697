package org.fpinn.internal.plugins.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fpinn.internal.plugins.network.options.Extensions;
import org.fpinn.internal.plugins.network.options.RunOptions;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.numerics.base.ForwardingIteration;
import org.fpinn.spi.Approximation;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.ListenerType;
import org.fpinn.spi.network.TrainingListener;

/**
 * The plan of a whole run. It adds notes on what the method does not do for this task, and reports each step to the
 * listeners.
 */
record WholePlan(TrainingPlan plan) implements Plan.SideBySide {
    @Override
    public Task task() {
        return plan.task();
    }

    @Override
    public RunOptions options() {
        return plan.options();
    }

    @Override
    public long memoryBytes() {
        return plan.memoryBytes();
    }

    @Override
    public String memoryKeys() {
        return plan.memoryKeys();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(plan.notes());
        if (!task().unknowns().isEmpty() && task().accuracy() != null) {
            notes.add(
                    "accuracy: an inverse problem trains the network once, so the accuracy judges the result and does not"
                            + " lengthen the training; raise training.steps for a lower error");
        }
        if (task().equations().count() > 1 && task().problem().equation().time() != null) {
            notes.add("windows: a system is not cut into windows, so one network covers the whole interval of time");
        }
        return notes;
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        return new Reporting(plan.start(state), listeners());
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        return new Reporting(plan.startFrom(earlier), listeners());
    }

    /** An inverse problem has no stages, parts or windows, so its plan is that of a single network. */
    @Override
    public Approximation start(List<Equations> problems, Map<String, Tensor> state) {
        return new ReportingSideBySide(((NetworkPlan) plan).start(problems, state), listeners());
    }

    private List<Choice<ListenerType<?>>> listeners() {
        return Objects.requireNonNullElse(options().training().listeners(), List.of());
    }

    /**
     * Reports each step to the listeners. They are created at the first step, because the framework also starts
     * iterations that take no step.
     */
    private static class Reporting extends ForwardingIteration {
        private final Iteration inner;
        private final List<Choice<ListenerType<?>>> choices;
        private final List<TrainingListener> listeners = new ArrayList<>();

        Reporting(Iteration inner, List<Choice<ListenerType<?>>> choices) {
            this.inner = inner;
            this.choices = choices;
        }

        @Override
        protected Iteration inner() {
            return inner;
        }

        @Override
        public double step(double seconds) {
            choices.stream().skip(listeners.size()).map(Extensions::listener).forEach(listeners::add);
            double loss = inner.step(seconds);
            listeners.forEach(listener -> listener.stepped(steps(), loss, model()));
            return loss;
        }

        @Override
        public void close() {
            closeFrom(0);
        }

        /** Closes the listeners from an index on, and the iteration, even if one of them fails. */
        private void closeFrom(int index) {
            if (index == listeners.size()) {
                inner.close();
                return;
            }
            try (var _ = listeners.get(index)) {
                closeFrom(index + 1);
            }
        }
    }

    private static final class ReportingSideBySide extends Reporting implements Approximation {
        private final Approximation solutions;

        ReportingSideBySide(Approximation solutions, List<Choice<ListenerType<?>>> choices) {
            super(solutions, choices);
            this.solutions = solutions;
        }

        @Override
        public List<Model> models() {
            return solutions.models();
        }

        @Override
        public void moveTo(List<Equations> problems) {
            solutions.moveTo(problems);
        }

        @Override
        public double residual() {
            return solutions.residual();
        }

        @Override
        public double settlingShare() {
            return solutions.settlingShare();
        }
    }
}
