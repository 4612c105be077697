package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.training.ErrorModes;
import org.fpinn.internal.plugins.network.training.Finding;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Outcome;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Tensor;

/** Trains the parts of a sum side by side: a step is one step of each part that has not ended. */
final class PartsTraining implements Iteration {
    private final SplitPlan plan;
    private final List<Iteration> parts = new ArrayList<>();

    /** Starts each part from the tensors that are stored under its prefix. */
    PartsTraining(
            SplitPlan plan,
            Map<String, Tensor> tensors,
            BiFunction<TrainingPlan, Map<String, Tensor>, Iteration> start) {
        this.plan = plan;
        try {
            plan.parts()
                    .forEach(part ->
                            parts.add(start.apply(part, Tensor.under(tensors, SumModel.prefix(parts.size())))));
        } catch (RuntimeException misfit) {
            close();
            throw misfit;
        }
    }

    @Override
    public double step(double seconds) {
        double sum = 0;
        for (Iteration part : parts) {
            sum += part.outcome(seconds).isEmpty() ? part.step(seconds) : 0;
        }
        return sum / parts.size();
    }

    @Override
    public int steps() {
        return parts.stream().mapToInt(Iteration::steps).max().orElseThrow();
    }

    @Override
    public double progress(double seconds) {
        return parts.stream()
                .mapToDouble(part -> part.outcome(seconds).isPresent() ? 1 : part.progress(seconds))
                .average()
                .orElseThrow();
    }

    @Override
    public Optional<Outcome> outcome(double seconds) {
        return parts.stream().allMatch(part -> part.outcome(seconds).isPresent())
                ? Collections.max(parts, Comparator.comparingInt(Iteration::steps))
                        .outcome(seconds)
                : Optional.empty();
    }

    @Override
    public Model model() {
        return sum(parts.stream().map(Iteration::model).toList());
    }

    @Override
    public Quality audit() {
        List<Finding> findings =
                parts.stream().map(Iteration::audit).map(Finding::of).toList();
        return Finding.quality(
                model(),
                Embedding.plain(plan.task().problem().domain()),
                plan.settings(),
                findings,
                IntStream.range(0, ErrorModes.COUNT)
                        .mapToObj(k -> sum(findings.stream()
                                .<Model>map(part -> part.modes().get(k))
                                .toList()))
                        .toList());
    }

    private Model sum(List<Model> models) {
        return SplitPlan.sum(plan.task().problem(), plan.settings(), plan.families(), models);
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = SumModel.tensors(plan.families());
        IntStream.range(0, parts.size())
                .forEach(k ->
                        Tensor.putUnder(state, SumModel.prefix(k), parts.get(k).state()));
        return state;
    }

    @Override
    public String device() {
        return parts.getFirst().device();
    }

    @Override
    public Map<String, Long> counters() {
        return parts.stream()
                .flatMap(part -> part.counters().entrySet().stream())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Long::sum));
    }

    @Override
    public void close() {
        parts.forEach(Iteration::close);
    }
}
