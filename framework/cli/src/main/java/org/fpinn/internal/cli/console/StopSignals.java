package org.fpinn.internal.cli.console;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the first Ctrl-C or SIGTERM into a request to stop; a second ends the process as usual.
 *
 * <p>A shutdown hook would not do: a GPU runtime's own hook frees the device under the last step, and a second signal
 * would be ignored. The JDK exports sun.misc.Signal for this use, but the compiler warns about it without a way to
 * suppress that, hence the reflection.
 */
public final class StopSignals implements AutoCloseable {
    private final Map<Object, Object> previousHandlers = new HashMap<>();
    private final Method install;

    public StopSignals(Runnable requestStop) {
        try {
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            install = signalType.getMethod("handle", signalType, handlerType);
            Runnable onSignal = () -> {
                close();
                requestStop.run();
            };
            var run =
                    MethodHandles.publicLookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    handlerType, MethodHandles.dropArguments(run.bindTo(onSignal), 0, signalType));
            for (String name : List.of("INT", "TERM", "HUP")) {
                listen(signalType, name, handler);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this Java lacks the module jdk.unsupported", e);
        }
    }

    private synchronized void listen(Class<?> signalType, String name, Object handler)
            throws ReflectiveOperationException {
        try {
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            previousHandlers.put(signal, install.invoke(null, signal, handler));
        } catch (InvocationTargetException unavailable) {
            // Windows has no SIGHUP, and -Xrs reserves all three. The periodic checkpoints remain.
        }
    }

    @Override
    public synchronized void close() {
        try {
            for (var previous : previousHandlers.entrySet()) {
                install.invoke(null, previous.getKey(), previous.getValue());
            }
            previousHandlers.clear();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
