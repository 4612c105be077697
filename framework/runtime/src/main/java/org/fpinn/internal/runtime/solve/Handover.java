package org.fpinn.internal.runtime.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.read.Run;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Unknown;

/** What a finished run hands to a new one that starts from it. */
public final class Handover {
    private Handover() {}

    /**
     * Returns the values that the earlier run found, by the keys of the new run's guesses for the same unknowns.
     *
     * @param set the keys that the caller has set beside the run file; such a guess stays as it is
     */
    public static Map<String, Double> guesses(StoredRun earlier, Run run, Stream<String> set) {
        Map<String, Double> guesses = guesses(earlier, run);
        set.forEach(guesses::remove);
        return guesses;
    }

    /** Returns the values that a caller has set, and then those guesses. */
    public static List<Map.Entry<String, Object>> withGuesses(
            StoredRun earlier, Run run, List<Map.Entry<String, Object>> values) {
        List<Map.Entry<String, Object>> all = new ArrayList<>(values);
        guesses(earlier, run, values.stream().map(Map.Entry::getKey))
                .forEach((key, value) -> all.add(Map.entry(key, value)));
        return all;
    }

    private static Map<String, Double> guesses(StoredRun earlier, Run run) {
        Map<String, Double> found = earlier.result().map(Result::unknowns).orElse(Map.of());
        Map<String, Double> guesses = new LinkedHashMap<>();
        for (Unknown unknown : run.task().unknowns()) {
            Double value = found.get(unknown.name());
            if (value != null) {
                guesses.put("unknowns." + unknown.name() + ".guess", Math.clamp(value, unknown.min(), unknown.max()));
            }
        }
        return guesses;
    }

    /** Returns why the earlier run is of no use, as far as the run files show it. */
    static Optional<String> obstacle(StoredRun earlier, Run run, ConfiguredMethod<?> resolved) {
        if (!run.task().unknowns().isEmpty()) {
            return Optional.of("it found none of these unknowns")
                    .filter(_ -> guesses(earlier, run).isEmpty());
        }
        Problem before = earlier.model().problem();
        Problem now = run.task().problem();
        if (!earlier.model().equations().names().equals(run.task().equations().names())) {
            return Optional.of("it has other fields, or another count of eigenvalues");
        }
        if (before.domain().dimension() != now.domain().dimension()) {
            return Optional.of("its domain has another dimension");
        }
        if ((before.equation().time() == null) != (now.equation().time() == null)) {
            return Optional.of("only one of the two evolves in time");
        }
        String method = earlier.run().method().name();
        return Optional.of("it was solved by the method " + method + "; set method to " + method + " to use it")
                .filter(_ -> !method.equals(resolved.name()));
    }
}
