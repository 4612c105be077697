package org.fpinn.numerics.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsTest {
    /** The first output of SplitMix64 for a seed, after Steele, Lea and Flood. */
    private static long splitMix(long seed) {
        long z = seed + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    @ParameterizedTest
    @CsvSource({"WEIGHTS, 1", "TRAINING, 2", "PLANNING, 3", "AUDIT, 4", "TESTING, 5"})
    void eachPurposeKeepsTheStreamThatStoredRunsUsed(Streams.Purpose purpose, int code) {
        assertThat(Streams.of(42, purpose).random().nextLong()).isEqualTo(splitMix(splitMix(splitMix(42) + code)));
    }

    @Test
    void drawingFromAStreamChangesNeitherTheStreamNorItsBranches() {
        Streams root = new Streams(7);
        long branch = root.branch(3).random().nextLong();
        long first = root.random().nextLong();
        assertThat(root.random().nextLong()).isEqualTo(first);
        assertThat(root.branch(3).random().nextLong()).isEqualTo(branch);
    }

    @Test
    void neighbouringSeedsAndPathsGiveDistinctStreams() {
        assertThat(LongStream.range(0, 8000)
                        .map(i -> new Streams(i / 400)
                                .branch(i / 20 % 20)
                                .branch(i % 20)
                                .key())
                        .distinct()
                        .count())
                .isEqualTo(8000);
    }
}
