package org.fpinn.internal.runtime.plugin;

import com.google.common.reflect.TypeToken;
import java.util.List;
import java.util.Objects;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.MethodType;
import org.fpinn.spi.OperatorType;
import org.fpinn.spi.OptimizerType;
import org.fpinn.spi.PluginExtension;
import org.fpinn.spi.PresetType;
import org.fpinn.spi.SchemeType;
import org.fpinn.spi.Selectable;
import org.fpinn.spi.SolutionType;
import org.fpinn.spi.TimeDerivativeType;

/**
 * A kind of extension, with the key of a run file that selects one. The constants are the SPI's sealed points. Plugins
 * declare further points, which the {@link Registry} collects.
 */
public record ExtensionPoint(Class<?> type, String noun, String key) {
    public static final ExtensionPoint DOMAIN = new ExtensionPoint(DomainType.class, "domain", "domain");
    public static final ExtensionPoint TIME =
            new ExtensionPoint(TimeDerivativeType.class, "time derivative", "equation.time");
    public static final ExtensionPoint OPERATOR = new ExtensionPoint(OperatorType.class, "operator", "equation.terms");
    public static final ExtensionPoint SOLUTION =
            new ExtensionPoint(SolutionType.class, "manufactured solution", "equation.solution");
    public static final ExtensionPoint METHOD = new ExtensionPoint(MethodType.class, "method", "method");
    public static final ExtensionPoint SCHEME = new ExtensionPoint(SchemeType.class, "scheme", "scheme");
    public static final ExtensionPoint FEATURES =
            new ExtensionPoint(FeaturesType.class, "trial feature", "trial.features");
    public static final ExtensionPoint OPTIMIZER =
            new ExtensionPoint(OptimizerType.class, "optimizer", "training.optimizer");
    public static final ExtensionPoint BACKEND = new ExtensionPoint(BackendType.class, "backend", "backend");

    static final List<ExtensionPoint> SEALED =
            List.of(DOMAIN, TIME, OPERATOR, SOLUTION, METHOD, SCHEME, FEATURES, OPTIMIZER, BACKEND);

    public static final ExtensionPoint PRESET = of(PresetType.class);

    /** Returns the point that a class or an interface belongs to; throws IllegalArgumentException if there is none. */
    static ExtensionPoint of(Class<?> type) {
        return SEALED.stream()
                .filter(point -> point.type.isAssignableFrom(type))
                .findFirst()
                .or(() -> TypeToken.of(type).getTypes().rawTypes().stream()
                        .filter(one -> one.isAnnotationPresent(Selectable.class)
                                && PluginExtension.class.isAssignableFrom(one))
                        .findFirst()
                        .map(ExtensionPoint::declaredBy))
                .orElseThrow(() -> new IllegalArgumentException(type.getSimpleName()
                        + " belongs to no extension point; mark a subinterface of PluginExtension with @Selectable"));
    }

    private static ExtensionPoint declaredBy(Class<?> type) {
        Selectable mark = Objects.requireNonNull(type.getAnnotation(Selectable.class));
        if (!mark.noun().matches("[a-z]+( [a-z]+)*")) {
            throw new IllegalArgumentException("the noun of " + type.getSimpleName() + " must be words in lower case");
        }
        return new ExtensionPoint(type, mark.noun(), mark.key());
    }

    /** Returns whether a plugin could have declared this point, as opposed to a sealed point of the SPI. */
    public boolean isOpen() {
        return !SEALED.contains(this);
    }

    /** Returns the plural with a capital, to head a list. */
    public String heading() {
        return Character.toUpperCase(noun.charAt(0)) + noun.substring(1) + "s";
    }
}
