package org.fpinn.internal.plugins.network.options;

import java.util.Map;
import java.util.function.Supplier;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.Choice;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Optimizer;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.ActivationType;
import org.fpinn.spi.network.ListenerType;
import org.fpinn.spi.network.LossWeights;
import org.fpinn.spi.network.LossWeightsType;
import org.fpinn.spi.network.PointSampler;
import org.fpinn.spi.network.SamplerContext;
import org.fpinn.spi.network.SamplerType;
import org.fpinn.spi.network.TrainingListener;

/**
 * Calls the chosen extensions with their options. If an extension refuses an option, the run file's key is added to the
 * error.
 */
public final class Extensions {
    private Extensions() {}

    public static Choice<FeaturesType<?>> resolve(Choice<FeaturesType<?>> choice, FeatureContext context) {
        return under(
                "trial.features", () -> new Choice<>(choice.type(), resolve(choice.type(), choice.options(), context)));
    }

    public static Choice<BackendType<?>> resolve(Choice<BackendType<?>> choice) {
        return new Choice<>(choice.type(), resolve(choice.type(), choice.options()));
    }

    public static int suitedNodes(Choice<BackendType<?>> choice) {
        return suitedNodes(choice.type(), choice.options());
    }

    public static Choice<SchemeType<?>> withMoreLines(Choice<SchemeType<?>> given, Choice<SchemeType<?>> resolved) {
        return new Choice<>(given.type(), withMoreLines(given.type(), given.options(), resolved.options()));
    }

    public static Features features(Choice<FeaturesType<?>> choice, FeatureContext context) {
        return under("trial.features", () -> create(choice.type(), choice.options(), context));
    }

    public static Optimizer optimizer(Choice<OptimizerType<?>> choice, int parameterCount) {
        return under("training.optimizer", () -> create(choice.type(), choice.options(), parameterCount));
    }

    public static Backend backend(
            Choice<BackendType<?>> choice, NetworkShape shape, Activation activation, int threads) {
        return under("backend", () -> create(choice.type(), choice.options(), shape, activation, threads));
    }

    public static Activation activation(Choice<ActivationType<?>> choice) {
        return under("trial.network.activation", () -> create(choice.type(), choice.options()));
    }

    public static PointSampler sampler(
            Choice<SamplerType<?>> choice, SamplerContext context, Map<String, Tensor> state) {
        return under("training.sampling", () -> create(choice.type(), choice.options(), context, state));
    }

    public static LossWeights weights(Choice<LossWeightsType<?>> choice, LossWeightsType.Context context) {
        return under("training.weights", () -> create(choice.type(), choice.options(), context));
    }

    public static TrainingListener listener(Choice<ListenerType<?>> choice) {
        return under("training.listeners", () -> create(choice.type(), choice.options()));
    }

    private static <O extends Record> O resolve(FeaturesType<O> type, Record options, FeatureContext context) {
        return type.resolve(type.options().cast(options), context);
    }

    private static <O extends Record> O resolve(BackendType<O> type, Record options) {
        return type.resolve(type.options().cast(options));
    }

    private static <O extends Record> int suitedNodes(BackendType<O> type, Record options) {
        return type.suitedNodes(type.options().cast(options));
    }

    private static <O extends Record> O withMoreLines(SchemeType<O> type, Record given, Record resolved) {
        return type.withMoreLines(type.options().cast(given), type.options().cast(resolved));
    }

    private static <O extends Record> Features create(FeaturesType<O> type, Record options, FeatureContext context) {
        return type.create(type.options().cast(options), context);
    }

    private static <O extends Record> Optimizer create(OptimizerType<O> type, Record options, int parameterCount) {
        return type.create(type.options().cast(options), parameterCount);
    }

    private static <O extends Record> Backend create(
            BackendType<O> type, Record options, NetworkShape shape, Activation activation, int threads) {
        return type.create(type.options().cast(options), shape, activation, threads);
    }

    private static <O extends Record> Activation create(ActivationType<O> type, Record options) {
        return type.create(type.options().cast(options));
    }

    private static <O extends Record> PointSampler create(
            SamplerType<O> type, Record options, SamplerContext context, Map<String, Tensor> state) {
        return type.create(type.options().cast(options), context, state);
    }

    private static <O extends Record> LossWeights create(
            LossWeightsType<O> type, Record options, LossWeightsType.Context context) {
        return type.create(type.options().cast(options), context);
    }

    private static <O extends Record> TrainingListener create(ListenerType<O> type, Record options) {
        return type.create(type.options().cast(options));
    }

    private static <T> T under(String key, Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidOptionException refusal) {
            throw refusal.under(key);
        }
    }
}
