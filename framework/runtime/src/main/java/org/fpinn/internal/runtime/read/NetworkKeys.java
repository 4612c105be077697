package org.fpinn.internal.runtime.read;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.RunFileKeys;
import org.fpinn.internal.runtime.document.YamlNode;

/** The keys that only the network has. A file that sets one gets the network, as it did in release 1.0. */
final class NetworkKeys {
    /** The keys under {@code training} that splines have too. */
    static final Set<String> SHARED = Set.of("threads", "max-seconds");

    private NetworkKeys() {}

    static Optional<Entry> firstIn(Entry root) {

        // A stored run of splines spells these out, so they count only where no space is named.
        Stream<Entry> timeRule = RunFileKeys.times(root)
                .filter(time -> time.node() instanceof YamlNode.Mapping
                        && !root.get("trial").get("space").isPresent())
                .flatMap(time -> Stream.of(time.get("rule"), time.get("nodes")));
        return Stream.of(
                        Stream.of("preset", "scheme", "backend").map(root::get),
                        others(root.get("trial"), Set.of("space")),
                        others(root.get("training"), SHARED),
                        timeRule)
                .flatMap(entries -> entries)
                .filter(Entry::isPresent)
                .findFirst();
    }

    private static Stream<Entry> others(Entry section, Set<String> except) {
        return section.keys().stream().filter(key -> !except.contains(key)).map(section::get);
    }
}
