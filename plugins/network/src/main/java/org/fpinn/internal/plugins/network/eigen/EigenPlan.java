package org.fpinn.internal.plugins.network.eigen;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.NetworkPlanner;
import org.fpinn.internal.plugins.network.training.TrainingPlan;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.spi.Equations;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Task;
import org.fpinn.spi.Tensor;

/** A plan for one network that has a field for each eigenfunction. */
public record EigenPlan(NetworkPlan network) implements TrainingPlan {
    /**
     * The eigenfunctions share the network's hidden units and each step's collocation points. With more of them, each
     * would get too few.
     */
    public static final int MOST_FUNCTIONS = 16;

    public static EigenPlan of(Task task, Settings settings) {

        if (!settings.trial().scaling()) {
            throw new InvalidOptionException(
                    "trial.scaling", "eigenvalues need it, so they cannot be found with the paper's preset");
        }
        return new EigenPlan(NetworkPlanner.plan(task, settings));
    }

    public static Model load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        return new EigenModel(
                NetworkModel.load(equations, settings, tensors), Spectrum.read(tensors, equations.count()), 0);
    }

    @Override
    public Task task() {
        return network.task();
    }

    @Override
    public Settings settings() {
        return network.settings();
    }

    @Override
    public long memoryBytes() {
        return network.memoryBytes();
    }

    @Override
    public List<String> notes() {
        return network.notes();
    }

    @Override
    public Iteration start(Map<String, Tensor> state) {
        return new InverseIteration(
                network, network.start(List.of(network.trial().equations()), state), state, Spectrum.NONE);
    }

    @Override
    public Iteration startFrom(Map<String, Tensor> earlier) {
        Spectrum spectrum = Spectrum.read(earlier, network.trial().equations().count());
        if (spectrum.real().length == 0) {
            throw new IllegalArgumentException("it found no eigenvalues");
        }
        return new InverseIteration(network, network.startFrom(earlier), Map.of(), spectrum);
    }
}
