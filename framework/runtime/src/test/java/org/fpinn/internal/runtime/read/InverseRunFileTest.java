package org.fpinn.internal.runtime.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fpinn.internal.runtime.read.RunFiles.load;
import static org.fpinn.internal.runtime.read.RunFiles.refusalOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fpinn.spi.JumpOperator;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Task;
import org.fpinn.spi.Unknown;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InverseRunFileTest {
    private static final double[] POINT = {0.5, 0.25};
    private static final String TIME = "equation.time={type: first-order, until: 1}";

    private Path data;
    private String text;

    @BeforeEach
    void writeObservations(@TempDir Path folder) throws IOException {
        data = Files.writeString(folder.resolve("data.csv"), "x1,x2,u\n0,0,1\n0.5,0,0.7\n0,0.5,0.7\n0.1,0.1,0.9\n");
        text = """
                parameters: {alpha: 1.5, twice: 2*k}
                domain: {type: ball, dimension: 2}
                equation:
                  terms:
                    - {type: fractional-laplacian, alpha: alpha, coefficient: twice}
                  source: k*x1
                unknowns:
                  alpha: {guess: 1, min: 0.1}
                  k: 3
                observations: {file: '%s'}
                """.formatted(data);
    }

    private static double order(Problem problem) {
        return ((JumpOperator) problem.equation().terms().getFirst().operator())
                .uniformKernel()
                .orElseThrow()
                .order();
    }

    @Test
    void theProblemMovesWithTheUnknownsAndKeepsItsDomain() {
        Task task = load(text).task();
        Problem moved = task.family().apply(new double[] {0.7, 5}).first();
        assertThat(order(moved)).isEqualTo(0.7);
        assertThat(moved.equation().terms().getFirst().coefficient().value(POINT, 0))
                .isEqualTo(10);
        assertThat(moved.source().value(POINT, 0)).isEqualTo(2.5);
        assertThat(moved.domain()).isSameAs(task.problem().domain());
        assertThat(task.problem().source().value(POINT, 0)).isEqualTo(1.5);
    }

    @Test
    void theSolverStartsFromTheGuessAndTheExactSolutionFromTheTruth() {
        Run run = load(text, "equation.exact=alpha");
        assertThat(order(run.task().problem())).isEqualTo(1);
        assertThat(run.exact(0).orElseThrow().value(POINT, 0)).isEqualTo(1.5);
    }

    @Test
    void aManufacturedSourceStaysThatOfTheTrueValues() {
        String manufactured =
                text.replace("source: k*x1", "solution: ball-smooth").replace("{alpha: 1.5,", "{alpha: 1.5, k: 0.5,");
        double forward =
                load(manufactured, "unknowns=null").task().problem().source().value(POINT, 0);
        assertThat(load(manufactured)
                        .task()
                        .family()
                        .apply(new double[] {0.3, 9})
                        .first()
                        .source()
                        .value(POINT, 0))
                .isEqualTo(forward);
    }

    @Test
    void anUnknownStaysInsideTheRangeOfTheOptionThatItSets() {
        assertThat(load(text).task().unknowns())
                .containsExactly(
                        new Unknown("alpha", 1, 0.1, 2),
                        new Unknown("k", 3, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    }

    @Test
    void anUnknownListIsOneUnknownForEachNumber() {
        Task task = load(text, "unknowns.v.guess=[1, 2]", "equation.source=dot(v, x)")
                .task();
        assertThat(task.unknowns()).extracting(Unknown::name).containsExactly("alpha", "k", "v1", "v2");
        assertThat(task.family()
                        .apply(new double[] {1, 1, 10, 4})
                        .first()
                        .source()
                        .value(POINT, 0))
                .isEqualTo(6);
    }

    @Test
    void whatMustStayFixedCannotBeUnknown() {
        refusalOf(text, "domain.radius=twice").withMessageContaining("domain depends on the unknown k");
        refusalOf(text, TIME, "equation.time.until=k")
                .withMessageContaining("equation.time.until depends on the unknown k");
        refusalOf(text, "training.max-seconds=k")
                .withMessageContaining("training.max-seconds depends on the unknown k");
        refusalOf(text, "training.steps=k").withMessageContaining("cannot depend on the unknown k");
    }

    @Test
    void anIllPosedStatementIsRefused() {
        refusalOf(text, "equation.exact=twice").withMessageContaining("needs the true value of the unknown k");
        refusalOf(text, "equation.source=null", "equation.solution=ball-smooth").withMessageContaining("true value");
        refusalOf(text, "observations=null").withMessageContaining("add observations");
        refusalOf(text, "unknowns.alpha.guess=0.05").withMessageContaining("between min and max");
        refusalOf(text, "unknowns.alpha.guess=alpha").withMessageContaining("unknowns.alpha.guess");
    }

    @Test
    void observationsOutsideTheDomainAreCountedAndLeftOut() throws IOException {
        Files.writeString(data, "x1,x2,u\n0,0,1\n1,0,0\n0,0.5,0.7\n");
        Run run = load(text);
        assertThat(run.task().observations()).hasSize(2);
        assertThat(run.notes()).singleElement().asString().contains("1 of its 3 rows outside");
        refusalOf(text, "domain.center=50").withMessageContaining("check the units");
    }

    @Test
    void anObservationAfterTheFinalTimeIsRefused() throws IOException {
        Files.writeString(data, "u,t,x1,x2\n7,1,0,0\n8,1.5,0,0\n");
        refusalOf(text, TIME).withMessageContaining("t = 1.5 in data row 2");
        assertThat(load(text, TIME, "equation.time.until=2")
                        .task()
                        .observations()
                        .getLast())
                .extracting("t", "u")
                .containsExactly(1.5, 8.0);
    }
}
