package org.fpinn.internal.core.problem;

import java.util.List;
import java.util.Objects;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;

/**
 * How a problem is to be solved. Options that are null are chosen in planning.
 *
 * @param accuracy the relative L2 error that is wanted
 * @param auditScheme discretizes the residuals that measure a result's quality
 * @param features candidates; the planner drops those that do not apply
 * @param enlargements above 0 in the later stages of a network
 */
public record Settings(
        long seed,
        @Nullable Double accuracy,
        Choice<SchemeType<?>> scheme,
        Choice<SchemeType<?>> auditScheme,
        List<Choice<FeaturesType<?>>> features,
        TrialOptions trial,
        Choice<OptimizerType<?>> optimizer,
        TrainingOptions training,
        Choice<BackendType<?>> backend,
        int enlargements) {
    /** Each enlargement multiplies the network's width, its points and its stencils' wavenumber by this. */
    private static final double ENLARGEMENT = 1.5;

    public Settings {
        features = List.copyOf(features);
    }

    public Settings with(Space space) {
        return with(trial.with(space, trial.network(), trial.split()), training);
    }

    public Settings with(TrialOptions otherTrial, TrainingOptions otherTraining) {
        return new Settings(
                seed,
                accuracy,
                scheme,
                auditScheme,
                features,
                otherTrial,
                optimizer,
                otherTraining,
                backend,
                enlargements);
    }

    public Settings with(Choice<SchemeType<?>> otherScheme, List<Choice<FeaturesType<?>>> otherFeatures) {
        return new Settings(
                seed,
                accuracy,
                otherScheme,
                auditScheme,
                otherFeatures,
                trial,
                optimizer,
                training,
                backend,
                enlargements);
    }

    /** {@return the settings with the backend's size on record, if the points that it bears on are left open} */
    public Settings sized() {
        return training.points() != null
                ? this
                : new Settings(
                        seed,
                        accuracy,
                        scheme,
                        auditScheme,
                        features,
                        trial,
                        optimizer,
                        training,
                        Extensions.resolve(backend),
                        enlargements);
    }

    public Settings enlarged(int times) {
        return new Settings(seed, accuracy, scheme, auditScheme, features, trial, optimizer, training, backend, times);
    }

    /** {@return the factor on the sizes that planning would choose} */
    public double enlargement() {
        return Math.pow(ENLARGEMENT, enlargements);
    }

    /** {@return the processor threads to use} */
    public int threads() {
        return Objects.requireNonNullElse(
                training.threads(), Runtime.getRuntime().availableProcessors());
    }
}
