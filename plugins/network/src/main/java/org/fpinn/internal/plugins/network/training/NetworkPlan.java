package org.fpinn.internal.plugins.network.training;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.survey.Scales;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** A plan for a single network. Its trial function is built with any unknowns at their initial guesses. */
public record NetworkPlan(Task task, Settings settings, TrialFunction trial, long memoryBytes) implements TrainingPlan {
    /** Along an axis of symmetry, the network is trained over this many of the data's length scales to each side. */
    public static final double REACH = 4;

    public NetworkPlan corrected() {
        return new NetworkPlan(
                task, settings.with(settings.trial(), settings.training().withCorrection(true)), trial, memoryBytes);
    }

    @Override
    public Training start(Map<String, Tensor> state) {
        return start(List.of(task.equations()), state);
    }

    /** Saved weights keep the scales and axes that they were trained with, whatever planning would measure today. */
    public Training start(List<Equations> problems, Map<String, Tensor> state) {
        TrialFunction start = Scales.isIn(state)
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
        adapted.putAll(trial.scales().continuing(Scales.read(earlier)).tensors());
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

    /**
     * A resumed run keeps the sampling reach that it began with. Runs stored in format 1 have a reach of one length
     * scale.
     */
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
