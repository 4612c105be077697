package org.fpinn.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of an options record. Validation, defaults, the JSON Schema and the reference come from it.
 *
 * <p>The key is the component's name with hyphens: {@code nearNodes} is {@code near-nodes}. A component with no default
 * is required, unless it is {@code @Nullable}. These types are read: {@code int}, {@code double} and {@code boolean}
 * with their boxes, {@code String}, enums, {@link Field}, {@link StateFunction}, {@link Coupling}, {@link DataFile}, {@code double[]},
 * lists of any of them, and further records. The options
 * of a method may also hold a {@link Choice}. A single value is accepted for an array or a list of one, and a
 * parameter's name for its number or its list. Bounds apply to every number in the component.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** {@return what the option means, in a sentence} */
    String help();

    /** {@return the default as it would be written in a run file, or nothing} */
    String byDefault() default "";

    /** {@return an exclusive lower bound} */
    double above() default Double.NEGATIVE_INFINITY;

    /** {@return an exclusive upper bound} */
    double below() default Double.POSITIVE_INFINITY;

    /** {@return an inclusive lower bound} */
    double atLeast() default Double.NEGATIVE_INFINITY;

    /** {@return an inclusive upper bound} */
    double atMost() default Double.POSITIVE_INFINITY;
}
