package org.fpinn.internal.runtime.read;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fpinn.internal.runtime.document.Entry;

/**
 * The cases of a run file. One without {@code sweep} has no keys and a single case.
 *
 * @param keys the key paths that the cases set, in the file's order
 */
public record Sweep(List<String> keys, List<Case> cases) {
    /**
     * One run of a sweep.
     *
     * @param values the text of each value that it sets, by key path
     * @param run validates the case and reads its data files, at each call
     */
    public record Case(Map<String, String> values, Supplier<Run> run) {
        /** Returns the values on one line, fit for a terminal. */
        public String describe() {
            return values.isEmpty()
                    ? "the file's own values"
                    : values.entrySet().stream()
                            .map(value -> Entry.shorten(value.getKey()) + "=" + Entry.shorten(value.getValue()))
                            .collect(Collectors.joining(", "));
        }
    }
}
