package org.fpinn.internal.runtime.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemTextTest {
    @Test
    void theWholeProblemIsStatedAndFormulasStayText() {
        Map<String, Object> equation = Map.of(
                "time",
                Map.of("type", "multi-term", "orders", List.of(2, 0.5), "weights", List.of(1, 0.4), "until", 3),
                "terms",
                List.of(
                        Map.of("type", "fractional-laplacian", "alpha", "a+1", "coefficient", "x1<b"),
                        Map.of("type", "fractional-laplacian", "alpha", 1.5),
                        Map.of("type", "reaction", "formula", "u^3 - $1 {beta}", "coefficient", 1),
                        Map.of("type", "<mine>", "coefficient", 2)),
                "source",
                "x1>0",
                "initial",
                "sin(pi*x2)",
                "exterior",
                7);
        var tree = Map.<String, Object>of(
                "equation", equation, "domain", Map.of("type", "ball", "dimension", 100, "radius", 2, "center", 0));
        assertThat(new ProblemNotation(tree).lines())
                .map(line -> line.replaceAll("</?i>|&e.sp;", ""))
                .containsExactly(
                        "∂<sub>t</sub><sup>2</sup>u + 0.4 ∂<sub>t</sub><sup>0.5</sup>u + (x<sub>1</sub>&lt;b) (−Δ)<sup>(a+1)/2</sup>u + (−Δ)<sup>0.75</sup>u + (u<sup>3</sup> − $1 {β}) + 2 &lt;mine&gt;[u] = x<sub>1</sub>&gt;0 in Ω",
                        "u = 7 outside Ω, u(x, 0) = sin(π·x<sub>2</sub>)",
                        "Ω is the ball of radius 2 around 0 in ℝ<sup>100</sup>, 0 &lt; t ≤ 3");
    }

    @Test
    void onlyAWholeExponentIsRaised() {
        assertThat(Stream.of("2^1e-3", "2^(3-1)", "2^sin(1)", "2^30^4", "2^-1", "2^(1+(3))", "gamma(gamma)")
                        .map(FormulaMarkup::of))
                .containsExactly(
                        "2<sup>1e-3</sup>",
                        "2<sup>3−1</sup>",
                        "2^sin(1)",
                        "2^30<sup>4</sup>",
                        "2^−1",
                        "2^(1+(3))",
                        "gamma(γ)");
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
