package org.fpinn.internal.runtime.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.fpinn.internal.runtime.formula.Scopes.steady;

import java.util.List;
import java.util.Map;
import org.fpinn.internal.runtime.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlipTest {
    /** The tilde marks where the caret must point, and is not part of the formula. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '"', textBlock = """
            2~x @ an operator is missing before 'x'; write * to multiply
            2~(x1 + 1) @ an operator is missing
            1.2~.3 @ an operator is missing
            2~e @ an operator is missing
            alpha~(x1) @ 'alpha' is not a function
            sin~(x1 + (2*x2) @ this ( is never closed
            (x1 + 1)~) @ this ) has no ( to close
            x1 +~ @ ends too soon
            x1 * ~/ 2 @ must come before '/'
            1 + ~x4 @ there is no x4 in 3 dimensions; the coordinates are x1 to x3
            ~x0 @ there is no x0
            exp(-~t) @ there is no time t in a steady problem
            ~u^3 @ only in a reaction
            2*~alhpa @ did you mean 'alpha'?
            ~X1 @ did you mean 'x1'?
            ~Sin(x1) @ did you mean 'sin'?
            ~frobnicate(x1) @ the functions are abs, acos
            ~sin x1 @ 'sin' is a function
            ~r @ norm(x)
            0~,5*x1 @ write decimals with a point
            ~sin(0,5) @ sin takes 1 argument, not 2
            ~max(x1) @ 2 or more
            ~cos() @ not 0
            ~|x| @ abs(a)
            x1 ~= 2 @ compare with ==
            x~[0] @ count from 1
            2*~[x1 + 1] @ group with ( )
            2*~c @ 'c' is a list
            ~c4 @ c1 to c3
            ~dot(pair, x) @ 2 and 3 components
            ~dot(alpha, x) @ takes vectors
            sum(x*~y) @ x is the whole place
            ~besselj(x1, 2) @ only the last argument
            ~1e999 @ too large
            ~1/0 @ value is Infinity
            ~sqrt(-alpha) @ value is NaN
            """)
    void aSlipGetsItsCauseAndACaretUnderThePlace(String marked, String cause) {
        String text = marked.replace("~", "");
        List<String> lines = refusal(text, steady(3));

        assertThat(lines.get(0)).contains(cause);
        assertThat(lines.subList(1, 3)).containsExactly("    " + text, " ".repeat(4 + marked.indexOf('~')) + "^");
    }

    @Test
    void aLongFormulaOnSeveralLinesShowsOnlyTheNeighbourhoodOfItsSlip() {
        List<String> lines = refusal("x1 +\n\t".repeat(5000) + "oops" + " + 1".repeat(5000), steady(3));

        assertThat(lines).hasSize(3).allSatisfy(line -> assertThat(line).hasSizeLessThan(120));
        assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf("oops"));
    }

    @Test
    void lettersNameCoordinatesOnlyUpToThreeDimensions() {
        assertThat(refusal("x", steady(4)).getFirst()).contains("x is a vector");
        assertThat(refusal("y", steady(4)).getFirst()).contains("x1 to x4");
        assertThat(refusal("z", steady(2)).getFirst()).contains("x1 to x2");
        assertThat(refusal("x1", steady(0)).getFirst()).contains("a fixed number is needed");
    }

    @Test
    void aParameterNeverSilentlyHidesAVariable() {
        Map<String, Double> numbers = Map.of("r2", 0.5, "z", 3.0, "x0", 4.0);
        Scope scope = new Scope(2, numbers, Map.of(), false, List.of());

        assertThat(refusal("1 - r2", scope).getFirst()).contains("both a variable and a parameter");
        assertThat(Formula.parse("z*x0", scope).constant()).hasValue(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "sin(", "2^", "not ", "sum(["})
    void nestingPastTheLimitIsRefusedBeforeTheStackOverflows(String opening) {
        assertThat(refusal(opening.repeat(100_000) + "1", steady(3)).getFirst()).contains("250 levels");
    }

    @Test
    void nestingUpToTheLimitIsAccepted() {
        assertThat(Formula.parse("abs(".repeat(250) + "2" + ")".repeat(250), steady(3))
                        .constant())
                .hasValue(2);
    }

    @Test
    void sizesPastTheLimitsAreRefused() {
        assertThatThrownBy(() -> Formula.parse("1+".repeat(2_000_000) + "1", steady(3)))
                .hasMessageContaining("limit is 4000000");
        assertThatThrownBy(() -> Formula.parse("sum(x^2)", steady(2_000_000)))
                .hasMessageContaining("more than 1000000 operations");
        assertThatThrownBy(() -> Formula.parse(" ", steady(3))).hasMessageContaining("empty");
    }

    private static List<String> refusal(String text, Scope scope) {
        return catchThrowableOfType(BadInputException.class, () -> Formula.parse(text, scope))
                .getMessage()
                .lines()
                .toList();
    }
}
