package org.fpinn.internal.plugins.network.options;

import java.util.List;
import org.fpinn.spi.Activation;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Budget;
import org.fpinn.spi.Choice;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Goal;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Task;
import org.jspecify.annotations.Nullable;

/**
 * The network's options, with the parts of the task that affect training. Planning chooses the options that are null.
 *
 * @param accuracy the relative L2 error that is wanted
 * @param maxSeconds the time budget of this network; a time window or a later stage gets only a part of the task's
 *     budget
 * @param enlargements how many times a later stage has enlarged the network; 0 in the first stage
 */
public record Settings(
        RunOptions options,
        Goal goal,
        long seed,
        @Nullable Double accuracy,
        @Nullable Double maxSeconds,
        int threads,
        int enlargements) {
    /** Each enlargement multiplies the network's width, its points and its stencils' wavenumber by this factor. */
    private static final double ENLARGEMENT = 1.5;

    public static Settings of(RunOptions options, Task task) {
        Budget budget = task.budget();
        return new Settings(
                options, task.goal(), task.seed(), task.accuracy(), budget.maxSeconds(), budget.threads(), 0);
    }

    public Choice<SchemeType<?>> scheme() {
        return options.scheme();
    }

    public Choice<SchemeType<?>> auditScheme() {
        return training().auditScheme();
    }

    public List<Choice<FeaturesType<?>>> features() {
        return trial().features();
    }

    public TrialOptions trial() {
        return options.trial();
    }

    public TrainingOptions training() {
        return options.training();
    }

    public Choice<BackendType<?>> backend() {
        return options.backend();
    }

    public Activation activation() {
        return Extensions.activation(trial().network().activation());
    }

    public boolean findsEigenvalues() {
        return goal instanceof Goal.Eigenvalues;
    }

    public Settings with(TrialOptions otherTrial, TrainingOptions otherTraining) {
        return with(new RunOptions(scheme(), otherTrial, otherTraining, backend()));
    }

    public Settings with(Choice<SchemeType<?>> otherScheme, List<Choice<FeaturesType<?>>> otherFeatures) {
        return with(new RunOptions(otherScheme, trial().with(otherFeatures), training(), backend()));
    }

    private Settings with(RunOptions other) {
        return new Settings(other, goal, seed, accuracy, maxSeconds, threads, enlargements);
    }

    public Settings withMaxSeconds(@Nullable Double seconds) {
        return new Settings(options, goal, seed, accuracy, seconds, threads, enlargements);
    }

    /**
     * {@return the settings with the backend's options resolved for its device} This is done only if the number of
     * collocation points is not given, because the device's size then sets the default.
     */
    public Settings sized() {
        return training().points() != null
                ? this
                : with(new RunOptions(scheme(), trial(), training(), Extensions.resolve(backend())));
    }

    public Settings enlarged(int times) {
        return new Settings(options, goal, seed, accuracy, maxSeconds, threads, times);
    }

    /** {@return the factor by which this stage multiplies the sizes that planning would choose} */
    public double enlargement() {
        return Math.pow(ENLARGEMENT, enlargements);
    }
}
