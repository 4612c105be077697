package org.fpinn.internal.plugins.network.training;

import org.fpinn.internal.plugins.network.options.RunOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.spi.Plan;

/** A plan of the network method: for one network, or for several in parts, time windows or stages. */
public interface TrainingPlan extends Plan {
    /** {@return the settings, with values chosen for those that the user did not give} */
    Settings settings();

    @Override
    default RunOptions options() {
        return settings().options();
    }

    @Override
    default String memoryKeys() {
        return "training.points or trial.network.width";
    }
}
