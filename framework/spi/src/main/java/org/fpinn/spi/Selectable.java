package org.fpinn.spi;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a subinterface of {@link PluginExtension} as an extension point, and names the point for users. */
@Experimental
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Selectable {
    /** {@return what messages call one such extension, in lower case, such as {@code activation}} */
    String noun();

    /** {@return the key path of the option that selects one, such as {@code trial.network.activation}} */
    String key();
}
