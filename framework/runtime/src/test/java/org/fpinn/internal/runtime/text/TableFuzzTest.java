package org.fpinn.internal.runtime.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fpinn.internal.runtime.BadInputException;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Jazzer starts from the seeds only with JAZZER_FUZZ=1, since its agent slows every other test in the process. */
class TableFuzzTest {
    static Stream<byte[]> seeds() {
        return Stream.of(
                        "title\nx1,x2,note\n(m),(m),\n0.5,1e-3,\"a\"\"\nb\"\n# comment\n2,3,c\n",
                        "# y x\n1 2\n3 4\n",
                        "sep=;\r\nX (m);Y;ring\r\n0,5;1;2\r\n;;\r\n",
                        "1\t2\n",
                        "|x|y|\n|1|2|")
                .map(text -> text.getBytes(UTF_8));
    }

    @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
    @MethodSource("seeds")
    @FuzzTest(maxDuration = "40s")
    void fuzzingFindsNoException(byte[] input) {
        anyBytesGiveFinitePointsOrARefusalThatNamesTheFile(input);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anyBytesGiveFinitePointsOrARefusalThatNamesTheFile(byte[] input) {
        for (int dimension = 1; dimension <= 2; dimension++) {
            try {
                for (double[] row : new TextDataFile("p.csv", input, new Reading(false, note -> {}))
                        .points(dimension, List.of("ring"))) {
                    assertThat(Arrays.stream(row, 0, dimension)).allMatch(Double::isFinite);
                }
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("p.csv:").doesNotContainPattern("\\p{Cntrl}");
            }
        }
    }
}
