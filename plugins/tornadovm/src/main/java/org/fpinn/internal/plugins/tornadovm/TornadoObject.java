package org.fpinn.internal.plugins.tornadovm;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An object of TornadoVM's API, called by reflection because the build does not depend on TornadoVM.
 *
 * @param type the public type through which it is called
 * @param target the object, or null to call static methods
 */
record TornadoObject(Class<?> type, @Nullable Object target) {
    static final String API = "uk.ac.manchester.tornado.api.";

    /** A launch makes three calls, and listing a class's methods copies them all. */
    private static final ClassValue<Map<String, List<Method>>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, List<Method>> computeValue(Class<?> owner) {
            return Arrays.stream(owner.getMethods())
                    .filter(method -> !method.isBridge())
                    .collect(Collectors.groupingBy(Method::getName));
        }
    };

    static Class<?> type(String name) {
        try {
            return Class.forName(API + name);
        } catch (ClassNotFoundException e) {
            throw unsupported(name);
        }
    }

    static boolean exists(String name) {
        return ClassLoader.getSystemResource((API + name).replace('.', '/') + ".class") != null;
    }

    static TornadoObject statics(String name) {
        return new TornadoObject(type(name), null);
    }

    static TornadoObject create(String name, Object... arguments) {
        Class<?> type = type(name);
        for (Constructor<?> constructor : type.getConstructors()) {
            if (accepts(constructor.getParameterTypes(), arguments)) {
                try {
                    return new TornadoObject(type, constructor.newInstance(unwrapped(arguments)));
                } catch (ReflectiveOperationException e) {
                    throw failure(e);
                }
            }
        }
        throw unsupported("constructor of " + name);
    }

    /** Calls the public method of this name that takes these arguments. Variable arguments go in as one array. */
    TornadoObject call(String name, Object... arguments) {
        for (Method method : METHODS.get(type).getOrDefault(name, List.of())) {
            if (accepts(method.getParameterTypes(), arguments)) {
                try {
                    return new TornadoObject(method.getReturnType(), method.invoke(target, unwrapped(arguments)));
                } catch (ReflectiveOperationException e) {
                    throw failure(e);
                }
            }
        }
        throw unsupported(type.getSimpleName() + "." + name);
    }

    <T> T as(Class<T> kind) {
        return kind.cast(Objects.requireNonNull(target));
    }

    private static boolean accepts(Class<?>[] parameters, Object[] arguments) {
        if (parameters.length != arguments.length) {
            return false;
        }
        Object[] values = unwrapped(arguments);
        for (int i = 0; i < values.length; i++) {
            if (parameters[i].isPrimitive() ? !(values[i] instanceof Number) : !parameters[i].isInstance(values[i])) {
                return false;
            }
        }
        return true;
    }

    private static Object[] unwrapped(Object[] arguments) {
        Object[] values = new Object[arguments.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i] instanceof TornadoObject wrapper ? wrapper.as(Object.class) : arguments[i];
        }
        return values;
    }

    private static IllegalStateException failure(ReflectiveOperationException e) {
        return new IllegalStateException("TornadoVM failed: " + rootCause(e), e);
    }

    /** What went wrong at the bottom of a chain of exceptions. */
    static String rootCause(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause == null ? Objects.requireNonNullElse(thrown.getMessage(), thrown.toString()) : rootCause(cause);
    }

    private static IllegalStateException unsupported(String missing) {
        return new IllegalStateException("this TornadoVM has no " + missing + "; install " + Sdk.VERSION);
    }
}
