package org.fpinn.internal.runtime.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.bind.Selector;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.plugin.ExtensionPoint;
import org.fpinn.internal.runtime.plugin.Registered;
import org.fpinn.spi.MethodType;

/**
 * The method that a run file asks for.
 *
 * @param key the entry that asks for the method
 */
record MethodRequest(Registered method, Entry key, Kind kind) {
    enum Kind {
        /** The key {@code method} names the method, and the options of other methods are ignored. */
        NAMED,
        /** The key {@code trial.space} names the method. Another method runs if this one refuses. */
        PREFERRED,
        /** The file names no method, but sets a key that only this method has. */
        IMPLIED
    }

    /**
     * Returns the request of a file, if it makes one.
     *
     * @param preset the keys of the file's preset
     */
    static Optional<MethodRequest> of(Entry file, Entry preset, Selector selector) {
        Optional<MethodRequest> named = named(file, selector);
        if (named.isPresent()) {
            return named;
        }
        return selector.registry().all(ExtensionPoint.METHOD).stream()
                .flatMap(method -> Stream.concat(
                                optionKeys(method, file, preset).stream(),
                                ((MethodType<?>) method.extension())
                                        .selectingKeys().stream()
                                                .flatMap(path -> MethodKeys.setAt(path, file).stream()))
                        .map(key -> new MethodRequest(method, key, Kind.IMPLIED)))
                .findFirst();
    }

    /** Returns the entries of a file that set a method's top-level options, directly or through the preset. */
    static List<Entry> optionKeys(Registered method, Entry file, Entry preset) {
        return Stream.concat(
                        MethodKeys.optionsSet(method, preset).stream().limit(1).map(_ -> file.get("preset")),
                        MethodKeys.optionsSet(method, file).stream())
                .toList();
    }

    /** Returns the request that the key {@code method} or {@code trial.space} makes. */
    static Optional<MethodRequest> named(Entry file, Selector selector) {
        Optional<MethodRequest> method = at(file.get("method"), Kind.NAMED, selector);
        Optional<MethodRequest> space = at(file.get("trial").get("space"), Kind.PREFERRED, selector);
        if (method.isEmpty() || space.isEmpty() || method.get().method.equals(space.get().method)) {
            return method.or(() -> space);
        }
        // A key that was set beside the file has no line, and overrides the file's key of the other name.
        boolean methodOverrides = method.get().key.node().origin().line() == 0;
        if (methodOverrides == (space.get().key.node().origin().line() == 0)) {
            throw space.get()
                    .key
                    .refuse("is " + space.get().method.name() + ", and method is "
                            + method.get().method.name() + "; the two keys mean the same, so remove one");
        }
        return methodOverrides ? method : space;
    }

    private static Optional<MethodRequest> at(Entry key, Kind kind, Selector selector) {
        if (!key.isPresent()) {
            return Optional.empty();
        }
        if (kind == Kind.PREFERRED) {
            key.text("a method's name");
        }
        return Optional.of(new MethodRequest(
                selector.separate().select(ExtensionPoint.METHOD, key).type(), key, kind));
    }
}
