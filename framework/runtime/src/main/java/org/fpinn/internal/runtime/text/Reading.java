package org.fpinn.internal.runtime.text;

import java.util.function.Consumer;

/**
 * How one table is read, and what the user should know of that.
 *
 * @param isOfFormat1 whether it belongs to a run of release 1.0, which took pandas' header for a row and passed over empty lines
 */
public record Reading(boolean isOfFormat1, Consumer<String> notes) {
    void note(TextLine line, String remark) {
        notes.accept(line.place() + ": " + remark);
    }
}
