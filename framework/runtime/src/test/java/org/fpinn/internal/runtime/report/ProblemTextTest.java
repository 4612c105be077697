package org.fpinn.internal.runtime.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProblemTextTest {
    @Test
    void theEquationShowsEachTermAndKeepsFormulasAsText() {
        Map<String, Object> equation = Map.of(
                "time", Map.of("type", "caputo", "gamma", 0.5),
                "terms",
                        List.of(
                                Map.of("type", "fractional-laplacian", "alpha", "a+1", "coefficient", "x1<b"),
                                Map.of("type", "reaction", "formula", "u^3 - $1 {alpha}", "coefficient", 1),
                                Map.of("type", "<mine>", "coefficient", 2)),
                "source", "x1>0");
        assertThat(new ProblemText(Map.of("equation", equation)).equation())
                .isEqualTo("∂<sub>t</sub><sup>0.5</sup> u + (x1&lt;b) (−Δ)<sup>(a+1)/2</sup> u + (u^3 - $1 {alpha})"
                        + " + 2 &lt;mine&gt;[u] = x1&gt;0");
    }

    @Test
    void aLongListIsCutShortAndCounted() {
        var text = new ProblemText(Map.of("parameters", Map.of("c", Collections.nCopies(100_000, 0.25))));
        assertThat(text.problem()).singleElement().satisfies(row -> {
            assertThat(row.getKey()).isEqualTo("parameters.c");
            assertThat(row.getValue()).hasSizeLessThan(200).endsWith("(100000 in all)]");
        });
    }
}
