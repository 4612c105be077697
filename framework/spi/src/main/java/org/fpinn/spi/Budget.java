package org.fpinn.spi;

import org.jspecify.annotations.Nullable;

/**
 * The resources that a solve may use.
 *
 * @param maxSeconds the limit on the time in steps, or null if there is none
 * @param threads the number of processor threads, which must not change the result
 */
@Experimental
public record Budget(@Nullable Double maxSeconds, int threads) {
    /**
     * {@return whether the time is used up}
     *
     * @param seconds the time in steps so far
     */
    public boolean isSpent(double seconds) {
        return maxSeconds != null && seconds >= maxSeconds;
    }
}
