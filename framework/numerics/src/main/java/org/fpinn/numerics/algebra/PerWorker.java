package org.fpinn.numerics.algebra;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A small mutable object for each worker, for the duration of one loop. Each worker allocates its own object, to avoid
 * false sharing. Objects that were allocated together, or kept until the garbage collector compacts them, would share
 * cache lines that are written at every stencil node.
 */
public final class PerWorker<T> {
    private final List<@Nullable T> made;
    private final IntFunction<T> maker;

    public PerWorker(Workers workers, IntFunction<T> maker) {
        this.maker = maker;
        made = new ArrayList<>(Collections.nCopies(workers.count(), null));
    }

    /** {@return a worker's object} Only that worker may call this method with its number. */
    public T get(int worker) {
        T own = made.get(worker);
        if (own == null) {
            own = maker.apply(worker);
            made.set(worker, own);
        }
        return own;
    }
}
