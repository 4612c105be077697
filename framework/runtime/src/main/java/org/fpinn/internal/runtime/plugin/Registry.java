package org.fpinn.internal.runtime.plugin;

import com.google.common.base.Suppliers;
import com.google.common.base.Throwables;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.spi.Extension;
import org.fpinn.spi.SweepRunner;

/** The extensions that run files can name. */
public final class Registry {
    private static final Supplier<Registry> BUNDLED = Suppliers.memoize(() -> scan(List.of()));

    private final List<Registered> extensions;
    private final List<ExtensionPoint> points;
    private final List<SweepRunner> runners;

    private Registry(List<Registered> found, List<SweepRunner> runners) {
        this.runners = runners;
        Stream<ExtensionPoint> used = Stream.concat(
                found.stream().map(Registered::point),
                choices(found).map(spec -> spec.type().innermost().point()));
        points = Stream.concat(
                        ExtensionPoint.SEALED.stream(),
                        Stream.concat(used, Stream.of(ExtensionPoint.PRESET))
                                .sorted(Comparator.comparing(ExtensionPoint::noun)))
                .distinct()
                .toList();
        extensions = found.stream()
                .sorted(Comparator.<Registered>comparingInt(entry -> points.indexOf(entry.point()))
                        .thenComparing(Registered::name))
                .toList();
        for (int i = 1; i < extensions.size(); i++) {
            Registered first = extensions.get(i - 1);
            Registered second = extensions.get(i);
            if (first.point().equals(second.point()) && first.name().equals(second.name())) {
                throw new BadInputException("two " + first.point().noun() + "s are named '" + first.name() + "': "
                        + origin(first) + " and " + origin(second) + "; rename or remove one");
            }
        }
    }

    /** Loads the bundled plugins and those in the given folders, and throws BadInputException if one is faulty. */
    public static Registry load(List<Path> folders) {
        return folders.isEmpty() ? BUNDLED.get() : scan(folders);
    }

    /** Returns the version of fpinn. */
    public static String version() {
        return BundledJars.version();
    }

    private static List<PluginJar> outside(List<Path> folders) {
        Set<Path> seen = new HashSet<>();
        return folders.stream()
                .flatMap(folder -> PluginJar.in(folder).stream())
                .filter(jar -> seen.add(jar.path().toAbsolutePath().normalize()))
                .toList();
    }

    private static Registry scan(List<Path> folders) {
        List<PluginJar> jars = new ArrayList<>();
        BundledJars.paths().forEach(path -> PluginJar.read(path, true).ifPresent(jars::add));
        List<PluginJar> outside = outside(folders);
        jars.addAll(outside);
        // Guice's generated classes start slowly, and are defined through Unsafe, which makes the JVM warn.
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        Injector injector = Guice.createInjector(
                new PluginServicesModule(outside.stream().map(PluginJar::path).toList()));
        JarLoader.Contents contents = JarLoader.load(jars, injector);
        return new Registry(contents.extensions(), contents.runners().reversed());
    }

    /** Returns this registry with extensions of the calling program's own. */
    public Registry with(List<? extends Extension<?>> added) {
        List<Registered> all = new ArrayList<>(extensions);
        for (Extension<?> extension : added) {
            String name = extension.getClass().getName();
            try {
                all.add(Registered.of(extension, new PluginId(name, "unversioned", false)));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("the extension " + name + " cannot be used: " + e.getMessage(), e);
            }
        }
        return new Registry(all, runners);
    }

    /** Returns the SPI's points, and then those that the loaded plugins implement or offer. */
    public List<ExtensionPoint> points() {
        return points;
    }

    /** Returns the methods whose options stand at the top level of a run file. */
    public List<Registered> topLevelMethods() {
        return extensions.stream().filter(Registered::hasTopLevelOptions).toList();
    }

    /** Returns the option through which a top-level method selects an extension at a point's own key, if one does. */
    public Optional<OptionSpec> optionAt(ExtensionPoint point) {
        return topLevelMethods().stream()
                .flatMap(method -> Stream.ofNullable(
                        OptionSpec.byPath(method.extension().options()).get(point.key())))
                .findFirst();
    }

    private static Stream<OptionSpec> choices(List<Registered> extensions) {
        return extensions.stream()
                .flatMap(entry -> OptionSpec.byPath(entry.extension().options()).values().stream())
                .filter(OptionSpec::isChoice);
    }

    /** Returns the extensions of one kind, by name. */
    public List<Registered> all(ExtensionPoint point) {
        return extensions.stream().filter(entry -> entry.point().equals(point)).toList();
    }

    public Optional<Registered> find(ExtensionPoint point, String name) {
        return all(point).stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** Returns the runner of sweeps at an address. */
    public SweepRunner runnerFor(String master) {
        return runners.stream()
                .filter(runner -> runner.accepts(master))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("no plugin runs sweeps on " + master + "; add one with --plugins"));
    }

    public boolean hasPlugin(String id) {
        return extensions.stream().anyMatch(entry -> entry.plugin().id().equals(id));
    }

    /** Says which outside plugin's code threw a failure, and where, if any did. */
    public Optional<String> blame(Throwable failure) {
        for (Throwable cause : Throwables.getCausalChain(failure).reversed()) {
            for (StackTraceElement frame : cause.getStackTrace()) {
                String file = frame.getClassName().replace('.', '/') + ".class";
                for (Registered entry : extensions) {
                    if (!entry.plugin().bundled()
                            && entry.extension().getClass().getClassLoader() instanceof URLClassLoader jar
                            && jar.findResource(file) != null) {
                        return Optional.of("plugin " + entry.plugin().id() + " failed: " + cause + " at " + frame);
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String origin(Registered entry) {
        return entry.extension().getClass().getName() + " of the plugin "
                + entry.plugin().id();
    }
}
