package org.fpinn.internal.core.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.problem.Choice;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.NetworkOptions;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Space;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Iteration;
import org.fpinn.internal.core.solver.Model;
import org.fpinn.internal.core.solver.Plan;
import org.fpinn.internal.core.training.NetworkPlan;
import org.fpinn.internal.core.training.NetworkPlanner;
import org.fpinn.internal.core.windows.WindowPlan;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Problem;

/** A plan for a sum of parts. They share the features and the network's size, and each chooses its own scheme and steps. */
record SplitPlan(Task task, Settings settings, List<TermFamily> families, List<Plan> parts) implements Plan {
    /** A part has few variables, and gets this share of a run's steps. All together get no more than so many runs'. */
    private static final double SHARE = 0.4;

    private static final double BUDGETS = 1.5;

    static SplitPlan of(Task task, Settings given, List<TermFamily> families) {
        Problem problem = task.problem();
        List<Choice<FeaturesType<?>>> features = NetworkPlanner.features(
                task.equations(),
                given.features().stream()
                        .filter(choice -> !choice.type().carriesData())
                        .toList());
        Settings shared = given.with(given.scheme(), features);
        List<Plan> first = plans(problem, families, shared);
        NetworkOptions network = Collections.max(
                first.stream().map(plan -> plan.settings().trial().network()).toList(),
                Comparator.comparing(options -> Objects.requireNonNull(options.depth())));
        boolean windows = first.stream().anyMatch(WindowPlan.class::isInstance);
        Settings settings = shared.with(
                given.trial().with(Space.NETWORK, network, true),
                given.training().withWindows(windows));
        boolean alike = first.stream()
                .allMatch(plan ->
                        plan.settings().trial().network().equals(network) && (plan instanceof WindowPlan) == windows);
        return new SplitPlan(task, settings, families, alike ? first : plans(problem, families, settings));
    }

    private static List<Plan> plans(Problem problem, List<TermFamily> families, Settings settings) {
        int count = families.stream()
                .mapToInt(family -> family.representatives().length)
                .sum();
        List<Plan> plans = new ArrayList<>();
        for (TermFamily family : families) {
            List<double[]> axes = IntStream.range(0, family.axes())
                    .mapToObj(axis -> IntStream.range(0, problem.domain().dimension())
                            .mapToDouble(i -> i == axis ? 1 : 0)
                            .toArray())
                    .toList();
            for (int r = 0; r < family.representatives().length; r++) {
                Problem part = family.part(problem, r, problem.domain());
                NetworkPlan plan = NetworkPlanner.planPart(
                        new Task(_ -> Equations.of(part), List.of(), List.of()),
                        settings,
                        axes,
                        Math.min(SHARE, BUDGETS / count));
                plans.add(NetworkSpace.whole(plan, settings));
            }
        }
        return plans;
    }

    static Model load(Problem problem, Settings settings, Map<String, Tensor> tensors) {
        List<TermFamily> families = SumModel.families(problem, tensors);
        List<Model> parts = new ArrayList<>();
        for (TermFamily family : families) {
            for (int r = 0; r < family.representatives().length; r++) {
                parts.add(NetworkSpace.loadWhole(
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
                (part, tensors) -> NetworkSpace.loadWhole(Equations.of(part), settings, tensors));
    }

    @Override
    public long memoryBytes() {
        return parts.stream().mapToLong(Plan::memoryBytes).sum();
    }

    @Override
    public String memoryKeys() {
        return parts.getFirst().memoryKeys();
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
        return new PartsTraining(this, state, Plan::start);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        if (Tensor.under(earlier, SumModel.prefix(parts.size() - 1)).isEmpty()) {
            throw new IllegalArgumentException("it is no sum of as many parts as this run is");
        }
        return new PartsTraining(this, earlier, Plan::startFrom);
    }
}
