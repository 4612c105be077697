package org.fpinn.internal.plugins.network;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.fpinn.internal.plugins.network.eigen.EigenPlan;
import org.fpinn.internal.plugins.network.eigen.EigenShift;
import org.fpinn.internal.plugins.network.options.RunOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.parts.Composition;
import org.fpinn.internal.plugins.network.stages.StagedPlan;
import org.fpinn.internal.plugins.network.training.ErrorModes;
import org.fpinn.internal.plugins.network.training.FarGuesses;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.spi.Choice;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Goal;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.Model;
import org.fpinn.spi.Offer;
import org.fpinn.spi.Plan;
import org.fpinn.spi.Problem;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** The method {@code network}: trains multilayer perceptrons on the residual of the equation, in any dimension. */
public final class NetworkMethod implements MethodType<RunOptions> {
    /**
     * The typical duration of a steady run in seconds, rounded from the manual's measurements. Stencils are cheaper on
     * a ball.
     */
    private static final double SECONDS_ON_A_BALL = 20;

    private static final double SECONDS_ELSEWHERE = 60;

    /** A time-dependent problem takes about this many times as long as a steady one. */
    private static final double EVOLUTION_FACTOR = 2;

    @Override
    public String name() {
        return "network";
    }

    @Override
    public String description() {
        return "Trains a neural network on the residual of the equation, in any dimension.";
    }

    @Override
    public Class<RunOptions> options() {
        return RunOptions.class;
    }

    @Override
    public boolean hasTopLevelOptions() {
        return true;
    }

    @Override
    public List<String> selectingKeys() {
        return List.of("equation.time.rule", "equation.time.nodes");
    }

    @Override
    public Map<String, Object> earlierDefaults(int format) {
        return format == 1 ? Map.of("trial.background", false) : Map.of();
    }

    @Override
    public Offer offer(RunOptions options, Task task) {
        if (task.goal() instanceof Goal.Eigenvalues(int count) && count > EigenPlan.MOST_FUNCTIONS) {
            return new Offer.Refusal("the network finds at most " + EigenPlan.MOST_FUNCTIONS
                    + " eigenvalues, and eigenvalues.count is " + count);
        }
        Problem problem = task.problem();
        return new Offer.Cost((problem.domain().isBall() ? SECONDS_ON_A_BALL : SECONDS_ELSEWHERE)
                * (problem.equation().time() == null ? 1 : EVOLUTION_FACTOR));
    }

    @Override
    public boolean allowsBackground(RunOptions options) {
        return Objects.requireNonNullElse(
                options.trial().background(), options.trial().scaling());
    }

    @Override
    public Synopsis synopsis(RunOptions options) {
        String scheme = withVariants(options.scheme());
        return new Synopsis(
                scheme + " and " + options.training().optimizer().type().name(), "training", Map.of("scheme", scheme));
    }

    /** {@return a scheme's name, with each option that picks one of its variants} */
    private static String withVariants(Choice<SchemeType<?>> scheme) {
        var variants = new StringJoiner(", ", " (", ")").setEmptyValue("");
        for (RecordComponent option : scheme.options().getClass().getRecordComponents()) {
            try {
                option.getAccessor().setAccessible(true);
                if (option.getAccessor().invoke(scheme.options()) instanceof Enum<?> variant) {
                    String key = option.getName().replaceAll("(?=[A-Z])", "-");
                    variants.add((key + ": " + variant.name().replace('_', '-')).toLowerCase(Locale.ROOT));
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("cannot read " + option, e);
            }
        }
        return scheme.type().name() + variants;
    }

    @Override
    public Plan plan(RunOptions options, Task task) {
        Settings settings = Settings.of(options, task);
        Task prepared = FarGuesses.moved(EigenShift.addedTo(task), settings);
        return new WholePlan(StagedPlan.of(prepared, settings.sized(), Composition::plan));
    }

    @Override
    public Model load(RunOptions options, Task task, Map<String, Tensor> tensors) {
        return Composition.load(EigenShift.addedTo(task).equations(), Settings.of(options, task), tensors);
    }

    /** If the run stored no error estimate, that of a single network is computed now, which takes some seconds. */
    @Override
    public ErrorMap loadErrors(RunOptions options, Task task, Model model, Map<String, Tensor> tensors, int steps) {
        if (!tensors.isEmpty()) {
            return ErrorModes.load(tensors, mode -> load(options, task, mode));
        }
        if (model instanceof NetworkModel network) {
            return ErrorModes.estimate(network, Settings.of(options, task), steps);
        }
        throw new IllegalArgumentException(ErrorMap.NOT_STORED);
    }
}
