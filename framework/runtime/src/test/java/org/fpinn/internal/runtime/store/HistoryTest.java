package org.fpinn.internal.runtime.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    @Test
    void rowsHaveEmptyCellsWhereNothingWasMeasured() {
        var history = new History(List.of("alpha"));
        history.add(1, 0.25, 1e-10, 0.5, Map.of("alpha", 1.5));
        history.add(2, 0.5000001, 2, Double.NaN, Map.of("alpha", 1.25));

        assertThat(new String(history.csv(), UTF_8))
                .isEqualTo("step,seconds,loss,error,alpha\n1,0.25,1.0e-10,0.5,1.5\n2,0.5,2.0,,1.25\n");
        assertThat(new String(history.csvAfter(1), UTF_8)).isEqualTo("2,0.5,2.0,,1.25\n");
    }

    @Test
    void readingStopsAtTheCheckpointOrAtATornRow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("history.csv"), "step,seconds,loss,error\r\n1,1,9,\r\n2,2,8,0.5\r\n3,3,7,\r\n4,4");

        assertThat(History.read(file, List.of(), 2).loss()).containsExactly(9, 8);
        assertThat(History.read(file, List.of(), 9).error()).containsExactly(Double.NaN, 0.5, Double.NaN);
    }

    @Test
    void theTimeOfAStepIsTheMedianAfterWarmUp() {
        var history = new History(List.of());
        double seconds = 0;
        for (double duration : new double[] {50, 40, 1, 1, 2, 2, 3, 3, 3, 90}) {
            seconds += duration;
            history.add(history.size() + 1, seconds, 1, Double.NaN, Map.of());
        }

        assertThat(history.secondsPerStep()).isEqualTo(2.5);
    }
}
