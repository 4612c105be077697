package org.fpinn.numerics.base;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * A tree of random streams. Each is fixed by its path from the seed, so results depend neither on the number of threads
 * nor on where a run was resumed.
 */
public record Streams(long key) {
    /**
     * The top-level branches. Their codes must not change, so that a stored run resumes with the same random numbers.
     */
    public enum Purpose {
        WEIGHTS(1),
        TRAINING(2),
        PLANNING(3),
        AUDIT(4),
        TESTING(5);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    public static Streams of(long seed, Purpose purpose) {
        return new Streams(seed).branch(purpose.code);
    }

    public Streams branch(long index) {
        return new Streams(new SplittableRandom(new SplittableRandom(key).nextLong() + index).nextLong());
    }

    public RandomGenerator random() {
        return new SplittableRandom(key);
    }
}
