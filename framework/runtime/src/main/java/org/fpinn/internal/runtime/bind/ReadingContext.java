package org.fpinn.internal.runtime.bind;

import java.util.Set;
import org.fpinn.internal.runtime.document.Entry;

/**
 * What the readers of one run file share.
 *
 * @param parameters their values with each unknown at its guess
 * @param time whether any equation has a time derivative
 */
public record ReadingContext(
        Entry root,
        Selector selector,
        Attachments attachments,
        Unknowns unknowns,
        Parameters parameters,
        boolean time) {
    public Binder binder(Parameters values, int dimension) {
        return new Binder(new Values(values, dimension, time), attachments);
    }

    public Binder binder(Parameters values, int dimension, FieldNames fields) {
        return new Binder(new Values(values, dimension, time, fields), attachments);
    }

    /** Returns a binder for the options of a method, which may select extensions and must not depend on an unknown. */
    public Binder selectingBinder(int dimension, Selector own) {
        return new Binder(new Values(parameters, dimension, time), attachments, own);
    }

    public TreeWriter writer() {
        return new TreeWriter(attachments);
    }

    /** Refuses an entry that must stay fixed while the unknowns move, if what the binder has read depends on one. */
    public static void requireFixed(Entry entry, Binder binder) {
        Set<String> used = binder.values().unknownsUsed();
        if (!used.isEmpty()) {
            throw entry.refuse("depends on the unknown " + used.iterator().next()
                    + "; only the equation's terms, orders and data may do so");
        }
    }
}
