package org.fpinn.internal.core.problem;

import java.util.List;
import java.util.Objects;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.SchemeType;

/**
 * How a problem is to be solved. Options that are null are chosen in planning.
 *
 * @param auditScheme discretizes the residuals that measure a result's quality
 * @param features candidates; the planner drops those that do not apply
 */
public record Settings(
        long seed,
        Choice<SchemeType<?>> scheme,
        Choice<SchemeType<?>> auditScheme,
        List<Choice<FeaturesType<?>>> features,
        TrialOptions trial,
        Choice<OptimizerType<?>> optimizer,
        TrainingOptions training,
        Choice<BackendType<?>> backend) {
    public Settings {
        features = List.copyOf(features);
    }

    /** {@return the processor threads to use} */
    public int threads() {
        return Objects.requireNonNullElse(
                training.threads(), Runtime.getRuntime().availableProcessors());
    }
}
