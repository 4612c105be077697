package org.fpinn.internal.plugins.network.parts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fpinn.internal.plugins.network.eigen.EigenPlan;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.options.TrainingOptions;
import org.fpinn.internal.plugins.network.survey.Symmetry;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.NetworkPlanner;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.windows.WindowPlan;
import org.fpinn.spi.Equations;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Model;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** Decides whether a task gets one network, or one for each part of the data and each window in time. */
public final class Composition {
    /**
     * If the whole problem has a symmetry with at most this many axes, one network is as accurate as a sum of parts,
     * and faster.
     */
    private static final int FEW_AXES = 3;

    private Composition() {}

    /** {@return the plan of one stage of training} */
    public static TrainingPlan plan(Task task, Settings settings) {
        TrainingPlan plan = families(task, settings)
                .<TrainingPlan>map(families -> SplitPlan.of(task, settings, families))
                .orElseGet(() -> settings.findsEigenvalues()
                        ? EigenPlan.of(task, settings)
                        : whole(NetworkPlanner.plan(task, settings), settings));
        TrainingOptions given = settings.training();
        if (plan instanceof NetworkPlan single
                && task.unknowns().isEmpty()
                && settings.trial().scaling()) {
            return given.correction() == null && given.isOpen() && settings.maxSeconds() == null
                    ? single.corrected()
                    : plan;
        }
        if (Boolean.TRUE.equals(given.correction())) {
            throw new InvalidOptionException(
                    "training.correction",
                    "a correction needs trial.scaling and a single network, with no parts, windows, eigenvalues or unknowns");
        }
        return plan;
    }

    private static Optional<List<TermFamily>> families(Task task, Settings settings) {
        Boolean asked = settings.trial().split();
        Problem problem = task.problem();
        boolean possible = task.unknowns().isEmpty()
                && task.isPlain()
                && settings.trial().symmetry()
                && problem.domain().isBall()
                && problem.domain().dimension() > FEW_AXES + 2;
        if (Boolean.TRUE.equals(asked)) {
            return Optional.of(
                    (possible ? Superposition.of(problem) : Optional.<List<TermFamily>>empty())
                            .orElseThrow(
                                    () -> new InvalidOptionException(
                                            "trial.split",
                                            "splitting needs one linear equation with isotropic terms on a ball of more than 5 dimensions, trial.symmetry, no unknowns, and formulas that are sums of at most 12 kinds of term, each in at most 4 linear forms")));
        }
        if (asked != null || !possible || !settings.training().isOpen()) {
            return Optional.empty();
        }
        return Superposition.of(problem)
                .filter(families -> families.stream()
                                        .mapToInt(family -> family.terms().size())
                                        .sum()
                                > 1
                        && hasManyAxes(problem, families));
    }

    private static boolean hasManyAxes(Problem problem, List<TermFamily> families) {
        long forms = families.stream()
                .flatMap(family -> family.terms().stream())
                .flatMap(term -> term.axes().stream())
                .distinct()
                .count();
        List<double[]> axes = forms <= FEW_AXES ? List.of() : Symmetry.axes(List.of(problem), new SplittableRandom(0));
        return axes == null || axes.size() > FEW_AXES;
    }

    /** {@return a plan in time windows if the problem needs them, and otherwise the given plan} */
    static TrainingPlan whole(NetworkPlan plan, Settings given) {
        return WindowPlan.of(plan, given.training())
                .<TrainingPlan>map(windows -> windows)
                .orElse(plan);
    }

    public static Model load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        return Boolean.TRUE.equals(settings.trial().split())
                ? SplitPlan.load(equations.first(), settings, tensors)
                : settings.findsEigenvalues()
                        ? EigenPlan.load(equations, settings, tensors)
                        : loadWhole(equations, settings, tensors);
    }

    static Model loadWhole(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        return Boolean.TRUE.equals(settings.training().windows())
                ? WindowPlan.load(equations, settings, tensors)
                : NetworkModel.load(equations, settings, tensors);
    }
}
