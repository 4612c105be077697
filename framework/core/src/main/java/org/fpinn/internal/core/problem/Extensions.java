package org.fpinn.internal.core.problem;

import java.util.function.Supplier;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Optimizer;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;

/** Calls chosen extensions with their options, and says under which key of the run file a refusal belongs. */
public final class Extensions {
    private Extensions() {}

    public static Choice<SchemeType<?>> resolve(Choice<SchemeType<?>> choice, SchemeContext context) {
        return under("scheme", () -> new Choice<>(choice.type(), resolve(choice.type(), choice.options(), context)));
    }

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

    public static Scheme scheme(Choice<SchemeType<?>> choice, SchemeContext context) {
        return under("scheme", () -> create(choice.type(), choice.options(), context));
    }

    public static Features features(Choice<FeaturesType<?>> choice, FeatureContext context) {
        return under("trial.features", () -> create(choice.type(), choice.options(), context));
    }

    public static Optimizer optimizer(Choice<OptimizerType<?>> choice, int parameterCount) {
        return under("training.optimizer", () -> create(choice.type(), choice.options(), parameterCount));
    }

    public static Backend backend(Choice<BackendType<?>> choice, NetworkShape shape, int threads) {
        return under("backend", () -> create(choice.type(), choice.options(), shape, threads));
    }

    private static <O extends Record> O resolve(SchemeType<O> type, Record options, SchemeContext context) {
        return type.resolve(type.options().cast(options), context);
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

    private static <O extends Record> Scheme create(SchemeType<O> type, Record options, SchemeContext context) {
        return type.create(resolve(type, options, context), context);
    }

    private static <O extends Record> Features create(FeaturesType<O> type, Record options, FeatureContext context) {
        return type.create(type.options().cast(options), context);
    }

    private static <O extends Record> Optimizer create(OptimizerType<O> type, Record options, int parameterCount) {
        return type.create(type.options().cast(options), parameterCount);
    }

    private static <O extends Record> Backend create(
            BackendType<O> type, Record options, NetworkShape shape, int threads) {
        return type.create(type.options().cast(options), shape, threads);
    }

    private static <T> T under(String key, Supplier<T> call) {
        try {
            return call.get();
        } catch (InvalidOptionException refusal) {
            InvalidOptionException placed = new InvalidOptionException(
                    refusal.key().isEmpty() ? key : key + "." + refusal.key(), String.valueOf(refusal.getMessage()));
            placed.initCause(refusal);
            throw placed;
        }
    }
}
