package org.fpinn.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models are barely trained, so expected values are the exterior and initial data, which hold exactly. */
class EvalCommandTest {
    @TempDir
    static Path folder;

    private static Path steady;
    private static Path evolving;

    @BeforeAll
    static void solve() throws IOException {
        steady = solved("steady", "{type: ball, center: [1, 2], radius: 0.5}", "exterior: x1 + 10*x2");
        evolving = solved(
                "evolving",
                "{type: ball, dimension: 5}",
                "initial: (1 - r2)*(2 + x4 + 10*x2), time: {type: first-order, until: 0.3}");
    }

    @Test
    void theErrorAndTheGradientAreFurtherColumns() throws IOException {
        List<String> lines = fpinn("eval", steady, "--points", points("x1,x2\n5,3\n1,2\n"), "--error", "--gradient")
                .out()
                .lines()
                .toList();
        List<double[]> rows = lines.stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();

        assertThat(lines.getFirst()).isEqualTo("x1,x2,u,error,du_dx1,du_dx2");
        assertThat(rows.getFirst()).containsExactly(new double[] {5, 3, 35, 0, 1, 10}, within(1e-7));
        assertThat(rows.getLast()[3]).isPositive();
        assertThat(fpinn("eval", evolving, "--grid", 2, "--gradient", "--error").out())
                .startsWith("x1,x2,x3,x4,x5,t,u,error,du_dx1,du_dx2,du_dx3,du_dx4,du_dx5,du_dt\n");
        assertThat(fpinn("eval", steady, "--grid", 2, "--error", "--out", folder.resolve("u.npy"))
                        .err())
                .contains("holds u alone");
    }

    @Test
    void otherColumnsPassThroughAndPointsOutsideGetTheExteriorData() throws IOException {
        Invocation eval = fpinn("eval", steady, "--points", points("id,Y,X,u\n007,3,5,-1.50\n\"=A1, b\",-1,0.25,\n"));

        assertThat(eval.out()).isEqualTo("id,Y,X,u_input,u\n007,3,5,-1.50,35.0\n\"'=A1, b\",-1,0.25,,-9.75\n");
        assertThat(eval.err()).contains("kept as u_input");
    }

    @Test
    void aGermanSpreadsheetInAGermanLocaleGivesTheSameOutput() throws IOException {
        String plain = fpinn("eval", steady, "--points", points("x,y,depth\n1.25,2.125,-0.5\n"))
                .out();
        Path german = Files.writeString(folder.resolve("de.csv"), "Punkte\r\nx;y;depth\r\n1,25;2,125;-0,5\r\n", UTF_16);
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertThat(fpinn("eval", steady, "--points", german).out())
                    .isEqualTo(plain)
                    .contains("\n1.25,2.125,-0.5,");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void rowsKeepTheirOwnValuesAcrossBatches() throws IOException {
        String rows = IntStream.range(0, 30_000).mapToObj(i -> i + " 0\n").collect(Collectors.joining());

        assertThat(PrintedTable.of(fpinn("eval", steady, "--points", points(rows)))
                        .column("u"))
                .isEqualTo(IntStream.range(0, 30_000).asDoubleStream().toArray());
    }

    @Test
    void aGridSpansTheBoundingBoxAndAgreesWithItsOwnPoints() throws IOException {
        Invocation eval = fpinn("eval", steady, "--grid", 5);
        PrintedTable grid = PrintedTable.of(eval);

        assertThat(grid.column("x2")).hasSize(25).startsWith(1.5, 1.75, 2, 2.25, 2.5);
        assertThat(grid.column("u")).startsWith(15.5).endsWith(26.5);
        assertThat(PrintedTable.of(fpinn("eval", steady, "--points", points(eval.out())))
                        .column("u"))
                .isEqualTo(grid.column("u"));
    }

    @Test
    void aSliceAtTimeZeroShowsTheInitialData() {
        PrintedTable slice = PrintedTable.of(
                fpinn("eval", evolving, "--grid", 5, "--axes", "x4", "--at", "x2=0.5", "--time", "0,0.3", "--mask"));

        assertThat(slice.header()).containsExactly("x1", "x2", "x3", "x4", "x5", "t", "u");
        assertThat(slice.column("t")).containsExactly(0, 0, 0, 0, 0, 0.3, 0.3, 0.3, 0.3, 0.3);
        assertThat(slice.column("u"))
                .startsWith(new double[] {Double.NaN, 3.25, 5.25, 3.75, Double.NaN}, within(1e-12));
    }

    @Test
    void theFinalTimeIsTheDefaultAndMayBeOffByRounding() throws IOException {
        double centre = PrintedTable.of(fpinn("eval", evolving, "--grid", 3)).column("u")[4];

        assertThat(PrintedTable.of(fpinn("eval", evolving, "--points", points("0 0 0 0 0 " + (0.1 + 0.2))))
                        .column("u"))
                .containsExactly(centre);
        assertThat(PrintedTable.of(fpinn("eval", evolving, "--points", points("0 0 0 0 0"), "--time", 0.3))
                        .column("u"))
                .containsExactly(centre);
    }

    @Test
    void aTimeOutsideTheSolvedRangeIsRefusedAndTheOutputFileIsKept() throws IOException {
        Path kept =
                Files.writeString(Files.createDirectory(folder.resolve("kept")).resolve("u.csv"), "earlier");

        Invocation eval = fpinn("eval", evolving, "--points", points("0 0 0 0 0 0.1\n0 0 0 0 0 0.31"), "--out", kept);

        assertThat(eval.exitCode()).isEqualTo(2);
        assertThat(eval.err()).contains("points.csv:2: t is 0.31", "from 0 to 0.3");
        assertThat(kept).hasContent("earlier");
        assertThat(kept.getParent().toFile().list()).containsExactly("u.csv");
    }

    @Test
    void theRunsOwnFilesAndThePointsAreNeverOverwritten() throws IOException {
        Path points = points("1 2");

        assertThat(fpinn("eval", steady, "--grid", 3, "--out", steady.resolve("history.csv"))
                        .err())
                .contains("would overwrite");
        assertThat(fpinn("eval", steady, "--points", points, "--out", points).err())
                .contains("would overwrite");
    }

    @Test
    void outputThatCannotBeWrittenFailsTheCommand() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();

        assertThat(Main.execute(
                        new PrintWriter(closed), new PrintWriter(err), "eval", steady.toString(), "--grid", "3"))
                .isEqualTo(1);
        assertThat(err.toString()).contains("standard output").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --mask; either --points CSV or --grid N
            --grid 1; at least 2 points
            --grid 40000; more than the limit
            --grid 3 --out u.png; .csv, .npy or .vti
            --grid 3 --out no/such/u.csv; there is no folder
            --grid 3 --axes x6; not one of the coordinates x1 to x5
            --grid 3 --axes 1,2,3,4; at most 3
            --grid 3 --axes x1 --at x1=0; named twice
            --grid 3 --at x1; such as x3=0.5
            --grid 3 --time=-0.1; outside the problem's range
            --grid 3 --time NaN; not a number
            --points missing.csv; no such file
            --points p.csv --axes x1; belong to --grid
            """)
    void aBadOptionExitsWithTwoAndItsCause(String options, String cause) {
        Invocation eval = fpinn(Stream.concat(Stream.of("eval", evolving), Stream.of(options.split(" ")))
                .toArray());

        assertThat(eval.exitCode()).isEqualTo(2);
        assertThat(eval.err()).contains(cause);
        assertThat(eval.out()).isEmpty();
    }

    private static Path solved(String name, String domain, String data) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".yaml"), """
                domain: %s
                equation: {terms: [{type: fractional-laplacian, alpha: 1.5}], source: 1, %s}
                trial: {network: {width: 8, depth: 2}}
                training: {steps: 1, points: 8}
                """.formatted(domain, data));
        Invocation run = fpinn("run", file, "--out", folder.resolve(name));
        assertThat(run.exitCode()).as(run.err()).isZero();
        return folder.resolve(name);
    }

    private static Path points(String text) throws IOException {
        return Files.writeString(folder.resolve("points.csv"), text);
    }
}
