package org.fpinn.internal.plugins.network.training;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Double buffering: another thread fills one set of buffers for the next step while a device works on the other set.
 * That thread runs only during a training step, so no other code needs to be thread-safe.
 *
 * @param <B> a set of buffers
 */
final class Lookahead<B> {
    private static final int NONE = -1;

    private final Supplier<B> factory;
    private B present;
    private @Nullable B spare;
    private @Nullable CompletableFuture<Void> filling;
    private int spareStep = NONE;

    Lookahead(Supplier<B> factory) {
        this.factory = factory;
        present = factory.get();
    }

    B present() {
        return present;
    }

    /** Makes the spare set the present one, if it was filled for this step. */
    boolean advanceTo(int step) {
        B filled = spareStep == step ? spare : null;
        forget();
        if (filled != null) {
            spare = present;
            present = filled;
        }
        return filled != null;
    }

    void startFilling(int step, Consumer<B> fill) {
        B target = Objects.requireNonNullElseGet(spare, factory);
        spare = target;
        spareStep = step;
        filling = CompletableFuture.runAsync(
                () -> fill.accept(target), Thread.ofPlatform().daemon().name("fpinn-next-batch")::start);
    }

    /**
     * Waits for the filling thread. If the thread failed, the next step fills its own buffers, and the same failure is
     * raised there.
     */
    void finishFilling() {
        if (filling != null && filling.handle((_, failure) -> failure != null).join()) {
            forget();
        }
        filling = null;
    }

    void forget() {
        spareStep = NONE;
    }
}
