package org.fpinn.internal.plugins.network.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.NetworkPlanner;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.internal.plugins.network.windows.WindowPlan;
import org.fpinn.spi.Choice;
import org.fpinn.spi.Equations;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/**
 * A plan for a sum of parts. The parts share the features and the network's size, and each chooses its own scheme
 * options and number of steps.
 */
record SplitPlan(Task task, Settings settings, List<TermFamily> families, List<TrainingPlan> parts)
        implements TrainingPlan {
    /**
     * A part has few variables, so it gets the fraction {@code SHARE} of a usual run's budget. All parts together get
     * at most {@code BUDGETS} times that budget.
     */
    private static final double SHARE = 0.4;

    private static final double BUDGETS = 1.5;

    static SplitPlan of(Task task, Settings given, List<TermFamily> families) {
        List<Choice<FeaturesType<?>>> features = NetworkPlanner.features(
                task.equations(),
                given.features().stream()
                        .filter(choice -> !choice.type().carriesData())
                        .toList());
        Settings shared = given.with(given.scheme(), features);
        List<TrainingPlan> first = plans(task, families, shared);
        NetworkOptions network = Collections.max(
                first.stream().map(plan -> plan.settings().trial().network()).toList(),
                Comparator.comparing(options -> Objects.requireNonNull(options.depth())));
        boolean windows = first.stream().anyMatch(WindowPlan.class::isInstance);
        Settings settings =
                shared.with(shared.trial().with(network, true), given.training().withWindows(windows));
        boolean alike = first.stream()
                .allMatch(plan ->
                        plan.settings().trial().network().equals(network) && (plan instanceof WindowPlan) == windows);
        return new SplitPlan(task, settings, families, alike ? first : plans(task, families, settings));
    }

    private static List<TrainingPlan> plans(Task task, List<TermFamily> families, Settings settings) {
        Problem problem = task.problem();
        int count = families.stream()
                .mapToInt(family -> family.representatives().length)
                .sum();
        List<TrainingPlan> plans = new ArrayList<>();
        for (TermFamily family : families) {
            List<double[]> axes = IntStream.range(0, family.axes())
                    .mapToObj(axis -> IntStream.range(0, problem.domain().dimension())
                            .mapToDouble(i -> i == axis ? 1 : 0)
                            .toArray())
                    .toList();
            for (int r = 0; r < family.representatives().length; r++) {
                Problem part = family.part(problem, r, problem.domain());
                NetworkPlan plan = NetworkPlanner.planPart(
                        task.fixedAt(Equations.of(part)), settings, axes, Math.min(SHARE, BUDGETS / count));
                plans.add(Composition.whole(plan, settings));
            }
        }
        return plans;
    }

    static Model load(Problem problem, Settings settings, Map<String, Tensor> tensors) {
        List<TermFamily> families = SumModel.families(problem, tensors);
        List<Model> parts = new ArrayList<>();
        for (TermFamily family : families) {
            for (int r = 0; r < family.representatives().length; r++) {
                parts.add(Composition.loadWhole(
                        Equations.of(family.part(problem, r, problem.domain())),
                        settings,
                        Tensor.under(tensors, SumModel.prefix(parts.size()))));
            }
        }
        return sum(problem, settings, families, parts);
    }

    static Model sum(Problem problem, Settings settings, List<TermFamily> families, List<Model> parts) {
        return new SumModel(
                problem,
                families,
                parts,
                (part, tensors) -> Composition.loadWhole(Equations.of(part), settings, tensors));
    }

    @Override
    public long memoryBytes() {
        return parts.stream().mapToLong(TrainingPlan::memoryBytes).sum();
    }

    @Override
    public List<String> notes() {
        return families.stream()
                .map(family ->
                        "superposition: equation." + family.datum().name().toLowerCase(Locale.ROOT) + " has "
                                + counted(family.terms().size(), "term") + " in the radius and "
                                + counted(family.axes(), "linear form") + ", solved as "
                                + counted(family.representatives().length, "part"))
                .toList();
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        if (!state.isEmpty()
                && !IntStream.range(0, families.size())
                        .allMatch(f -> Arrays.equals(
                                Tensor.read(state, "representatives." + f, -1),
                                Arrays.stream(families.get(f).representatives())
                                        .asDoubleStream()
                                        .toArray()))) {
            throw new IllegalArgumentException("its parts are not those of these data");
        }
        return new PartsTraining(this, state, TrainingPlan::start);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        if (Tensor.under(earlier, SumModel.prefix(parts.size() - 1)).isEmpty()) {
            throw new IllegalArgumentException("it is no sum of as many parts as this run is");
        }
        return new PartsTraining(this, earlier, TrainingPlan::startFrom);
    }
}
