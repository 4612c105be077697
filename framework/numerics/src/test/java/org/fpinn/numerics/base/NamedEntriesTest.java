package org.fpinn.numerics.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fpinn.spi.Tensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NamedEntriesTest {
    private enum Phase {
        FIRST_PASS,
        DONE
    }

    private final Map<String, Tensor> tensors = new HashMap<>();
    private final NamedEntries group = NamedEntries.in(tensors, "rounds");

    @Test
    void anEntryIsACopyUnderTheNameOfItsGroup() {
        double[] numbers = {1, 2};
        NamedEntries.in(tensors, "roundsabout").put("goal", 9);
        assertThat(group.isPresent()).isFalse();
        group.put("goal", numbers);
        numbers[0] = 5;
        group.numbers("goal", 2)[1] = 6;
        assertThat(group.isPresent()).isTrue();
        assertThat(Tensor.read(tensors, "rounds.goal", 2)).containsExactly(1, 2);
    }

    @Test
    void aConstantSurvivesAReorderingOfItsEnum() {
        group.put("phase", Phase.FIRST_PASS);
        assertThat(tensors).containsOnlyKeys("rounds.phase.first-pass");
        assertThat(group.constant("phase", List.of(Phase.DONE, Phase.FIRST_PASS)))
                .isEqualTo(Phase.FIRST_PASS);
    }

    @Test
    void thePackedScalarsOfFormatsOneAndTwoAreReadByPosition() {
        tensors.put("rounds", Tensor.vector(0.5, 12, 0));
        NamedEntries read = group.orPacked("goal", "steps", "phase");
        assertThat(group.isPresent()).isTrue();
        assertThat(read.number("goal")).isEqualTo(0.5);
        assertThat(read.count("steps")).isEqualTo(12);
        assertThat(read.constant("phase", List.of(Phase.DONE, Phase.FIRST_PASS)))
                .isEqualTo(Phase.DONE);
        assertThat(tensors).containsOnlyKeys("rounds");
    }

    @Test
    void anOpenEndedPackedEntryTakesTheRemainingNumbers() {
        tensors.put("rounds", Tensor.vector(1, 2, 3, 4, 5, 6));
        NamedEntries read = group.orPacked(List.of("a", "b", "rest"), 1, 2, NamedEntries.ANY_LENGTH);
        assertThat(read.numbers("b", 2)).containsExactly(2, 3);
        assertThat(read.numbers("rest", NamedEntries.ANY_LENGTH)).containsExactly(4, 5, 6);
    }

    @Test
    void namedEntriesWinOverAPackedVector() {
        tensors.put("rounds", Tensor.vector(1));
        assertThat(group.put("goal", 2).orPacked("goal").number("goal")).isEqualTo(2);
    }

    @Test
    void aPackedVectorOfTheWrongLengthIsRefused() {
        tensors.put("rounds", Tensor.vector(1, 2));
        assertRefused(() -> group.orPacked("a"), "rounds has 2 numbers");
        assertRefused(() -> group.orPacked("a", "b", "c"), "rounds has 2 numbers");
        assertRefused(() -> group.orPacked(List.of("a", "rest"), 3, NamedEntries.ANY_LENGTH), "fewer than 3");
    }

    @Test
    void aMissingOrDamagedEntryIsRefusedByName() {
        group.put("pair", 1, 2).put("phase", 2).put("mode.later");
        assertRefused(() -> group.number("goal"), "rounds.goal is missing");
        assertRefused(() -> group.number("pair"), "rounds.pair has 2 numbers");
        assertRefused(() -> group.constant("phase", List.of(Phase.values())), "rounds.phase is missing or unknown");
        assertRefused(() -> group.constant("mode", List.of(Phase.values())), "rounds.mode is missing or unknown");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1.5, 3e9, Double.NaN, Double.POSITIVE_INFINITY})
    void aCountMustBeANonNegativeInt(double damaged) {
        assertRefused(() -> group.put("steps", damaged).count("steps"), "the count rounds.steps");
    }

    private static void assertRefused(Runnable read, String message) {
        assertThatThrownBy(read::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
