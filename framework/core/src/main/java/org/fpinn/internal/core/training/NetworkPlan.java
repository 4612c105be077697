package org.fpinn.internal.core.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.core.analysis.Scales;
import org.fpinn.internal.core.base.Tensor;
import org.fpinn.internal.core.geometry.Embedding;
import org.fpinn.internal.core.network.NetworkModel;
import org.fpinn.internal.core.network.TrialFunction;
import org.fpinn.internal.core.problem.Equations;
import org.fpinn.internal.core.problem.Settings;
import org.fpinn.internal.core.problem.Task;
import org.fpinn.internal.core.solver.Plan;

/** A plan for the network, with its trial function at the guesses. */
public record NetworkPlan(Task task, Settings settings, TrialFunction trial, long memoryBytes)
        implements Plan.SideBySide {
    /** The network follows data over this many of their own lengths to each side, along an axis of symmetry. */
    public static final double REACH = 4;

    @Override
    public String memoryKeys() {
        return "training.points or trial.network.width";
    }

    public NetworkPlan corrected() {
        return new NetworkPlan(
                task, settings.with(settings.trial(), settings.training().withCorrection(true)), trial, memoryBytes);
    }

    /** Saved weights keep the scales and axes that they were trained with, whatever planning would measure today. */
    @Override
    public Training start(List<Equations> problems, Map<String, Tensor> state) {
        TrialFunction start = state.containsKey("scales")
                ? TrialFunction.read(trial.equations(), state, settings.features())
                        .after(trial.past())
                : trial;
        Training training = new Training(settings, start, problems, reach(state));
        try {
            if (!state.isEmpty()) {
                training.restore(state);
            }
            return training;
        } catch (RuntimeException misfit) {
            training.close();
            throw misfit;
        }
    }

    @Override
    public Training startFrom(Map<String, Tensor> earlier) {
        if (!earlier.containsKey("layers.0.bias")) {
            throw new IllegalArgumentException("it is no single network, as this run is");
        }
        Embedding embedding = Embedding.read(trial.problem().domain(), earlier);
        if (!embedding.hasSymmetryOf(trial.embedding())) {
            throw new IllegalArgumentException("its data have another symmetry");
        }
        Map<String, Tensor> adapted = new HashMap<>(earlier);
        adapted.put("scales", trial.scales().continuing(Scales.read(earlier)).tensor());
        NetworkModel model;
        try {
            model = NetworkModel.load(trial.equations(), settings, adapted)
                    .trained()
                    .after(trial.past());
        } catch (IllegalArgumentException misfit) {
            throw new IllegalArgumentException("its network has other features or another depth", misfit);
        }
        if (model.shape().width() > trial.shape(settings.trial().network()).width()) {
            throw new IllegalArgumentException("its network is wider than this run's");
        }
        var training = new Training(settings, model.trial(), List.of(trial.equations()), REACH);
        training.startFrom(model);
        return training;
    }

    /** A run goes on with the points that it began with. Those of format 1 reach one length. */
    private static double reach(Map<String, Tensor> state) {
        return state.isEmpty()
                ? REACH
                : state.containsKey(Training.REACH) ? Math.max(1, Tensor.read(state, Training.REACH, 1)[0]) : 1;
    }

    @Override
    public List<String> notes() {
        List<double[]> axes = trial.embedding().axes();
        if (axes == null) {
            return trial.carriesData()
                    ? List.of("features: the data vary along many axes, so the solution is built from copies of them")
                    : List.of();
        }
        String further = axes.isEmpty() ? " alone" : " and " + axes.size() + (axes.size() == 1 ? " axis" : " axes");
        return List.of("symmetry: the data depend on the radius" + further + ", and so will the solution");
    }
}
