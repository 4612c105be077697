package org.fpinn.spi;

/**
 * A named factory that a run file selects with {@code type: name}.
 *
 * <p>A plugin implements one of the subtypes in a public class with a public constructor that takes no arguments, or
 * that is marked {@code @jakarta.inject.Inject} and takes services such as {@link Formulas}. It lists that class in {@code META-INF/services/org.fpinn.spi.Extension}.
 *
 * @param <O> a public record whose components, each marked with {@link Option}, are the extension's keys
 */
public sealed interface Extension<O extends Record>
        permits BackendType,
                DomainType,
                FeaturesType,
                MethodType,
                OperatorType,
                OptimizerType,
                PluginExtension,
                SchemeType,
                SolutionType,
                TimeDerivativeType {
    /** {@return the name in run files: lower case, with hyphens between words} */
    String name();

    /** {@return one sentence for {@code fpinn plugins} and the reference} */
    String description();

    /** {@return the record that holds the options} */
    Class<O> options();
}
