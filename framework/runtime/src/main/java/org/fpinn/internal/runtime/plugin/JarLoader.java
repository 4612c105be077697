package org.fpinn.internal.runtime.plugin;

import com.google.common.base.Throwables;
import com.google.inject.Injector;
import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.spi.Extension;
import org.fpinn.spi.SweepRunner;
import org.pf4j.DefaultPluginManager;
import org.pf4j.ExtensionFactory;
import org.pf4j.JarPluginLoader;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDependency;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginDescriptorFinder;
import org.pf4j.PluginLoader;
import org.pf4j.PluginState;
import org.pf4j.PluginStatusProvider;
import org.pf4j.PluginWrapper;

/**
 * Loads plugin jars through PF4J, each with its own class loader, and has Guice make their extensions. PF4J's own
 * scan logs a faulty plugin and goes on; here each fault is a refusal that names the plugin.
 */
final class JarLoader extends DefaultPluginManager {
    private final Injector injector;

    private JarLoader(Injector injector) {
        super(List.of());
        this.injector = injector;
        setSystemVersion(BundledJars.version());
    }

    /** What some jars hold, in their order. */
    record Contents(List<Registered> extensions, List<SweepRunner> runners) {}

    static Contents load(List<PluginJar> jars, Injector injector) {
        Map<String, PluginJar> byId = new HashMap<>();
        for (PluginJar jar : jars) {
            PluginJar other = byId.put(jar.plugin().id(), jar);
            if (other != null) {
                throw jar.fault(other.path() + " has the same Plugin-Id; remove one of the two");
            }
        }
        var loader = new JarLoader(injector);
        jars.forEach(jar -> loader.open(jar, byId));
        jars.forEach(jar -> attempt(
                jar,
                "it cannot be loaded",
                () -> loader.requireDependencies(jar.plugin().id(), List.of())));
        jars.forEach(jar -> attempt(jar, "it cannot start", () -> loader.start(jar)));
        var contents = new Contents(new ArrayList<>(), new ArrayList<>());
        for (PluginJar jar : jars) {
            if (jar.extensionClasses().isEmpty()
                    && jar.runnerClasses().isEmpty()
                    && !jar.plugin().bundled()
                    && loader.dependencyResolver
                            .getDependents(jar.plugin().id())
                            .isEmpty()) {
                throw jar.fault("it lists no extension in " + PluginJar.SERVICES);
            }
            for (String name : jar.extensionClasses()) {
                attempt(
                        jar,
                        "the extension " + name + " cannot be used",
                        () -> contents.extensions.add(
                                Registered.of(loader.make(jar, name, Extension.class), jar.plugin())));
            }
            for (String name : jar.runnerClasses()) {
                attempt(
                        jar,
                        "the runner " + name + " cannot be used",
                        () -> contents.runners.add(loader.make(jar, name, SweepRunner.class)));
            }
        }
        return contents;
    }

    private void open(PluginJar jar, Map<String, PluginJar> byId) {
        attempt(jar, "it cannot be loaded", () -> {
            PluginWrapper plugin = loadPluginFromPath(jar.path());
            PluginDescriptor descriptor = plugin.getDescriptor();
            if (plugin.getPluginState() == PluginState.DISABLED) {
                throw new IllegalArgumentException("it needs version " + descriptor.getRequires()
                        + " of the SPI, and this is fpinn " + getSystemVersion()
                        + "; install such an fpinn, or build the plugin against this one");
            }
            for (PluginDependency needed : descriptor.getDependencies()) {
                if (!needed.isOptional() && !byId.containsKey(needed.getPluginId())) {
                    throw new IllegalArgumentException(
                            "it needs the plugin " + needed.getPluginId() + "; add that one with --plugins");
                }
            }
        });
    }

    /** PF4J resolves all plugins at once, and its refusal would name whichever was being started. */
    private void requireDependencies(String id, List<String> path) {
        if (path.contains(id)) {
            if (path.getFirst().equals(id)) {
                throw new IllegalArgumentException("its dependencies form a cycle, " + String.join(" -> ", path)
                        + " -> " + id + "; remove one from a manifest's Plugin-Dependencies");
            }
            return;
        }
        for (PluginDependency needed : getPlugin(id).getDescriptor().getDependencies()) {
            PluginWrapper found = getPlugin(needed.getPluginId());
            if (found != null && !needed.isOptional()) {
                if (path.isEmpty()
                        && !satisfies(found.getDescriptor().getVersion(), needed.getPluginVersionSupport())) {
                    throw new IllegalArgumentException("it needs version " + needed.getPluginVersionSupport()
                            + " of the plugin " + needed.getPluginId() + ", which is "
                            + found.getDescriptor().getVersion()
                            + "; add a version of three numbers that fits, or correct Plugin-Dependencies");
                }
                requireDependencies(
                        needed.getPluginId(),
                        Stream.concat(path.stream(), Stream.of(id)).toList());
            }
        }
    }

    private boolean satisfies(String version, String wanted) {
        try {
            return getVersionManager().checkVersionConstraint(version, wanted);
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    private void start(PluginJar jar) {
        if (!unresolvedPlugins.isEmpty()) {
            resolvePlugins();
        }
        if (startPlugin(jar.plugin().id()) != PluginState.STARTED) {
            throw new IllegalStateException(getPlugin(jar.plugin().id()).getFailedException());
        }
    }

    private <T> T make(PluginJar jar, String className, Class<T> kind) {
        Class<?> type;
        try {
            type = getPluginClassLoader(jar.plugin().id()).loadClass(className);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(
                    "the jar has no such class; correct META-INF/services/" + kind.getName());
        }
        if (!kind.isAssignableFrom(type)) {
            throw new IllegalArgumentException(
                    kind == SweepRunner.class
                            ? "it is no SweepRunner"
                            : "it implements none of the extension points, such as OperatorType");
        }
        if (!Modifier.isPublic(type.getModifiers())
                || Modifier.isAbstract(type.getModifiers())
                || Arrays.stream(type.getConstructors()).noneMatch(JarLoader::canInject)) {
            throw new IllegalArgumentException(
                    "it must be a public class with a public constructor of no arguments, or one marked @jakarta.inject.Inject that takes only "
                            + PluginServicesModule.SERVICES.stream()
                                    .map(Class::getSimpleName)
                                    .toList());
        }
        return kind.cast(getExtensionFactory().create(type));
    }

    private static boolean canInject(Constructor<?> constructor) {
        return constructor.getParameterCount() == 0
                || (constructor.isAnnotationPresent(Inject.class)
                        && PluginServicesModule.SERVICES.containsAll(List.of(constructor.getParameterTypes())));
    }

    private static void attempt(PluginJar jar, String failure, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            throw jar.fault(failure + ": " + explain(e));
        }
    }

    private static String explain(Throwable failure) {
        if (failure instanceof IllegalArgumentException) {
            return String.valueOf(failure.getMessage());
        }
        Throwable cause = Throwables.getRootCause(failure);
        boolean linkage = cause instanceof LinkageError || cause instanceof ClassNotFoundException;
        return cause + (linkage ? "; build it against this fpinn for Java 25, with its libraries inside its jar" : "");
    }

    @Override
    protected ExtensionFactory createExtensionFactory() {
        return new ExtensionFactory() {
            @Override
            public <T> T create(Class<T> type) {
                return injector.getInstance(type);
            }
        };
    }

    @Override
    protected PluginDescriptorFinder createPluginDescriptorFinder() {
        return new ManifestPluginDescriptorFinder();
    }

    @Override
    protected PluginLoader createPluginLoader() {
        return new JarPluginLoader(this) {
            @Override
            public ClassLoader loadPlugin(Path path, PluginDescriptor descriptor) {
                var classes = new PluginClassLoader(pluginManager, descriptor, Extension.class.getClassLoader()) {
                    /** A plugin's own libraries come first, but a copy of the SPI, the numerics or Inject would make it unusable. */
                    @Override
                    protected boolean shouldDelegateToParent(String name) {
                        return name.startsWith("org.fpinn.spi.")
                                || name.startsWith("org.fpinn.numerics.")
                                || name.startsWith("jakarta.inject.")
                                || super.shouldDelegateToParent(name);
                    }
                };
                classes.addFile(path.toFile());
                return classes;
            }
        };
    }

    /** PF4J's default reads lists of enabled and disabled plugins from the working folder. */
    @Override
    protected PluginStatusProvider createPluginStatusProvider() {
        return new PluginStatusProvider() {
            @Override
            public boolean isPluginDisabled(String id) {
                return false;
            }

            @Override
            public void disablePlugin(String id) {}

            @Override
            public void enablePlugin(String id) {}
        };
    }
}
