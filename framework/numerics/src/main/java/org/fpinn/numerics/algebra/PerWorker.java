package org.fpinn.numerics.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A small mutable object for each worker, for one loop. Each worker makes its own, so that they lie far apart in memory:
 * made together, or kept until the collector packs them, they would share cache lines that every node writes to.
 */
public final class PerWorker<T> {
    private final List<@Nullable T> made;
    private final IntFunction<T> maker;

    public PerWorker(Workers workers, IntFunction<T> maker) {
        this.maker = maker;
        made = new ArrayList<>(Collections.nCopies(workers.count(), null));
    }

    /** {@return a worker's object} Only that worker may ask. */
    public T get(int worker) {
        T own = made.get(worker);
        if (own == null) {
            own = maker.apply(worker);
            made.set(worker, own);
        }
        return own;
    }
}
