package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.bind.Attachments;
import org.fpinn.internal.runtime.bind.Binder;
import org.fpinn.internal.runtime.bind.Parameters;
import org.fpinn.internal.runtime.bind.Values;
import org.fpinn.internal.runtime.document.Entry;
import org.fpinn.internal.runtime.document.YamlReader;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BinderTest {
    enum Rule {
        GAUSS_JACOBI,
        GRADED
    }

    record Layer(
            @Option(help = "How thick.", byDefault = "2", above = 0)
            double thickness) {}

    record Everything(
            @Option(help = "An enum.", byDefault = "gauss-jacobi")
            Rule timeRule,

            @Option(help = "Text.", byDefault = "0:0") String device,
            @Option(help = "An array.", atMost = 5) double @Nullable [] weights,

            @Option(help = "Whole numbers.", byDefault = "[1, 2]")
            List<Integer> counts,

            @Option(help = "Fields.", byDefault = "0") List<Field> velocity,
            @Option(help = "Rings.", byDefault = "[]") List<List<double[]>> holes,
            @Option(help = "Records.", byDefault = "{}") List<Layer> layers) {
        Everything {
            if (counts.isEmpty()) {
                throw new InvalidOptionException("counts", "give at least one");
            }
        }
    }

    private static Everything bind(String text) {
        Entry root = new Entry("", YamlReader.document("run.yaml", "parameters: {c: [3, 4], big: [1, 6]}\n" + text));
        var values = new Values(Parameters.of(root.get("parameters"), Map.of()), 2, false);
        return new Binder(values, new Attachments(Path.of(""), Map.of()))
                .record(Everything.class, root, List.of("parameters"));
    }

    @Test
    void absentKeysTakeTheirDefaultsOrNull() {
        assertThat(bind(""))
                .isEqualTo(new Everything(
                        Rule.GAUSS_JACOBI,
                        "0:0",
                        null,
                        List.of(1, 2),
                        List.of(Field.ZERO),
                        List.of(),
                        List.of(new Layer(2))));
    }

    @Test
    void textIsNotReadAsANumber() {
        assertThat(bind("device: 010").device()).isEqualTo("010");
        assertThat(bind("device: no").device()).isEqualTo("no");
    }

    @Test
    void aListParametersNameStandsForItsNumbers() {
        Everything bound = bind("weights: c\ncounts: c\nvelocity: c");
        assertThat(bound.weights()).containsExactly(3, 4);
        assertThat(bound.counts()).containsExactly(3, 4);
        assertThat(bound.velocity()).containsExactly(Field.constant(3), Field.constant(4));
    }

    @Test
    void oneRingServesForAListOfRings() {
        List<List<double[]>> holes = bind("holes: [[0, 1], c, [5, 6]]").holes();
        assertThat(holes).hasSize(1);
        assertThat(holes.getFirst()).containsExactly(new double[] {0, 1}, new double[] {3, 4}, new double[] {5, 6});
    }

    @Test
    void boundsHoldForEveryNumber() {
        assertThatThrownBy(() -> bind("weights:\n- 1\n- 6"))
                .hasMessage("run.yaml:4: weights[1] is 6; it must be at most 5");
        assertThatThrownBy(() -> bind("weights: big")).hasMessageContaining("big = 6");
        assertThatThrownBy(() -> bind("layers: [{}, {thickness: 0}]")).hasMessageContaining("layers[1].thickness is 0");
    }

    @Test
    void aRecordsOwnRefusalGetsTheLine() {
        assertThatThrownBy(() -> bind("device: a\ncounts: []")).hasMessage("run.yaml:3: counts: give at least one");
    }
}
