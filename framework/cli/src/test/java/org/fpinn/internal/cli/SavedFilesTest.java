package org.fpinn.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.cli.Invocation.fpinn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fpinn.api.Solution;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Position;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables, shapes and run files as other programs save them. */
class SavedFilesTest {
    private static final Path SAVED = Path.of("src/test/resources/saved").toAbsolutePath();
    private static final String POISSON = "equation: {terms: [laplacian], source: 1}\n";

    @TempDir
    static Path folder;

    /** Its solution is 100 x + y, which tells every point from its mirror image. */
    @BeforeAll
    static void solve() throws IOException {
        Path file = write(
                "plane.yaml",
                "domain: {type: ball, dimension: 2, radius: 0.1}\nequation: {terms: [laplacian], exterior: 100*x + y}");
        assertThat(fpinn("run", file, "--out", folder.resolve("plane")).exitCode())
                .isZero();
    }

    private static Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace("~", "\n"));
    }

    private static List<Path> saved(String kind) throws IOException {
        try (Stream<Path> files = Files.list(SAVED.resolve(kind))) {
            return files.sorted().toList();
        }
    }

    static List<Path> points() throws IOException {
        return saved("points");
    }

    static List<Path> shapes() throws IOException {
        return saved("shapes");
    }

    private static Invocation eval(Path points) {
        return fpinn("eval", folder.resolve("plane"), "--points", points);
    }

    @ParameterizedTest
    @MethodSource("points")
    void savedPointsAreReadInOrder(Path file) {
        Invocation eval = eval(file);
        assertThat(eval.out().lines().skip(1).map(row -> Double.valueOf(row.substring(row.lastIndexOf(',') + 1))))
                .as(eval.err())
                .containsExactly(51.25, -113.25, 225.375);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "% Model: a.mph~% y      x      T (K) @ t=1   c (1)~1.25  0.5  3  4",
                "Var1,Var2~0.5,1.25",
                "   5.0000000e-01   1.2500000e+00"
            })
    void theFormsOfComsolAndMatlabAreRead(String text) throws IOException {
        Invocation eval = eval(write("points.txt", text));
        assertThat(eval.out()).as(eval.err()).hasLineCount(2).endsWith(",51.25\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1~2,3~4,5|2|may be the header that pandas writes",
                "0,1~2.0,3.0|0|only numbers the columns",
                "name,x,y~a,1,1~% of total,0.5,1.25|0|is skipped as a comment",
                "# north, east~1.5,2.5|0|taken in that order"
            })
    void whatCouldBeMisreadIsNamed(String text, int exitCode, String words) throws IOException {
        Invocation eval = eval(write("points.csv", text));
        assertThat(eval.err()).contains("points.csv:", words);
        assertThat(eval.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void anArrayThatIsCutShortIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(SAVED.resolve("points/numpy-rows.npy"));
        assertThat(eval(Files.write(folder.resolve("short.npy"), Arrays.copyOf(bytes, bytes.length - 4)))
                        .err())
                .contains("short.npy", "cut short");
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void aSavedShapeKeepsItsHole(Path file) {
        Domain domain = TinyRun.LOADER
                .loadText(
                        "run.yaml",
                        "domain: {type: polygon, file: " + file.getFileName() + "}\n" + POISSON,
                        file.getParent(),
                        List.of(),
                        Map.of())
                .task()
                .problem()
                .domain();
        assertThat(domain.center()).containsExactly(new double[] {5, 5}, within(1e-12));
        assertThat(Stream.of(new double[] {4.5, 5}, new double[] {9.9, 0.1}, new double[] {0.1, 5}, new double[] {6, 5.1
                        })
                        .map(x -> domain.contains(Position.of(domain, x))))
                .containsExactly(false, true, true, true);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 0~10 0~10 10~0 10~~4 6~6 5~4 4",
                "# A floor~{in metres}~x,y~0,0~10,0~10,10~0,10~0,0~4,6~6,5~4,4",
                "SRID=32633;POLYGON((0 0 1 2,10 0 1 2,10 10 1 2,0 10 1 2,0 0 1 2),(4 6 1 2,6 5 1 2,4 4 1 2,4 6 1 2))",
                "{\"type\":\"Feature\",\"id\":123456789012345678901234567890,\"properties\":{\"depth\":NaN},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[10,0],[10,10],[0,10]],[[4,6],[6,5],[4,4]]]}}"
            })
    void otherFormsOfThatShapeKeepItToo(String text) throws IOException {
        aSavedShapeKeepsItsHole(write("shape.txt", text));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1 0],[1,1]]]}|not valid JSON at line 1, column",
                "{\"type\":\"Polygon\",\"coordinates\":[[[10,60],[10.02,60],[10.02,60.01]]]}|degrees of longitude",
                "SRID=4326;POLYGON((0 0,1 0,1 1,0 0))|degrees of longitude",
                "Wing 2412~1.0 0.0~0.5 0.1~0.0 0.0~0.5 -0.1|is read as a title"
            })
    void aDoubtfulShapeIsNamed(String text, String words) throws IOException {
        write("shape.txt", text);
        assertThat(fpinn("check", write("shape.yaml", "domain: {type: polygon, file: shape.txt}~" + POISSON))
                        .err())
                .contains("shape.txt", words);
    }

    private static Invocation checkShape(String text, String moreKeys) throws IOException {
        write("shape.txt", text);
        return fpinn(
                "check", write("shape.yaml", "domain: {type: polygon, file: shape.txt" + moreKeys + "}~" + POISSON));
    }

    /** These lie about where Brazil, Kenya, Africa and Fiji do. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"type\":\"Polygon\",\"coordinates\":[[[-74,-7],[-53,-34],[-35,-7],[-60,5]]]}",
                "POLYGON((34 -1,39 -4.7,42 4,34 4.6))",
                "POLYGON((-17 15,20 -35,51 12,10 37))",
                "POLYGON((177 -18,182 -19,180 -16))",
                "SRID=4326;POLYGON((0 0,1 0,1 1,0 0))"
            })
    void aMapInDegreesIsNamedUnlessItIsCalledPlanar(String text) throws IOException {
        assertThat(checkShape(text, "").err()).contains("degrees of longitude", "planar: true");
        Invocation planar = checkShape(text, ", planar: true");
        assertThat(planar.exitCode()).as(planar.err()).isZero();
        assertThat(planar.err()).doesNotContain("degrees");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y~0,0~4,0~4,4~~3,2~2.5,1~1.5,1|0|shape.txt:5: this empty line",
                "~# A room~x,y~~0,0~4,0~4,4~,~~3,5~2,6~0,4|2|shape.txt:8: this empty line",
                "0,0~4,0~~4,4~0,4|2|shape.txt:3: this empty line",
                "0,0~4,0~4,4~0,4~~0,0|2|shape.txt:5: this empty line",
                "0,0~9,0~9,9~0,9~0,0~~1,1~2,1~~2,2~1,2|2|shape.txt:9: this empty line",
                "0,0~4,0~~4,4~2,5~~0,4|2|as it is after line 6"
            })
    void anEmptyLineThatSplitsARingIsNamedInANoteOrInTheError(String text, int exitCode, String words)
            throws IOException {
        Invocation check = checkShape(text, "");
        assertThat(check.err()).containsOnlyOnce(words);
        assertThat(check.exitCode()).isEqualTo(exitCode);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y~~0,0~4,0~4,4~0,0~~3,2~2.5,1~1.5,1~~",
                "x,y,ring~0,0,0~4,0,0~~4,4,0~~3,2,1~2.5,1,1~1.5,1,1",
                "0,0~~4,0~~4,4~~0,4"
            })
    void anEmptyLineThatChangesNothingIsNotNamed(String text) throws IOException {
        Invocation check = checkShape(text, "");
        assertThat(check.exitCode()).as(check.err()).isZero();
        assertThat(check.err()).doesNotContain("empty line");
    }

    /** A sweep knows its cases by their resolved settings, so those must not gain a key. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,1]]]}",
                "POLYGON((-1 -1,1 -1,1 1,-1 1))",
                "POLYGON((1 0,2 1,1 2,0 1))",
                "POLYGON((-1 -1,0 -1,0 0,2 0,2 1,-1 1))",
                "POLYGON((100 100,110 100,110 110))",
                "SRID=32633;POLYGON((10 60,11 60,11 61))",
                "x,y~10,60~11,60~11,61"
            })
    void aDrawingInLengthsGetsNoWarningAndNoFurtherKey(String text) throws IOException {
        Invocation check = checkShape(text, "");
        assertThat(check.exitCode()).as(check.err()).isZero();
        assertThat(check.err() + check.out()).doesNotContain("longitude", "planar");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"$schema\": \"a\\/b.json\",~\t\"domain\"~: {\"type\": \"box\", \"lower\": [0], \"upper\": [1E0]}, \"equation\": {\"terms\": [\"laplacian\"], \"source\": \"1\\/2\"}}|1/2",
                "domain: {type: box, lower: 0, upper: 5}~equation: {terms: [laplacian], source: a}~parameters: {a: b/2, b: 3}~training: {max-seconds: .inf}|upper: 5"
            })
    void aRunFileIsReadAsItsWriterMeantIt(String text, String resolved) throws IOException {
        Invocation check = fpinn("check", write("run.yaml", text));
        assertThat(check.out()).as(check.err()).contains(resolved);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "terms: [{type: anisotropic-laplacian, alpha: 1.3, directions: [[1], [-1]], weights: [0.1, 1.9]}], source: 1|riemann-liouville",
                "terms: [{type: fractional-laplacian, alpha: 1}], exterior: 100*(x == 1)|on the boundary alone",
                "terms: [{type: fractional-laplacian, alpha: 1}], source: x > 2|outside it has no effect",
                "time: {type: first-order, until: 1}, terms: [{type: fractional-laplacian, alpha: 1, coefficient: -1}], initial: 1|diffusion has a positive coefficient"
            })
    void aLikelySlipIsNamedByCheck(String equation, String words) throws IOException {
        assertThat(fpinn("check", write("slip.yaml", "domain: {type: box, dimension: 1}~equation: {" + equation + "}"))
                        .err())
                .contains(words);
    }

    /** On (-1, 1), u = (1 - x^2) / (2 c). */
    @Test
    void pandasHeaderIsNoObservationAndAnUnknownKeepsItsOwnColumn() throws IOException {
        write("seen.csv", "0,1~0.0,0.05~0.5,0.0375~-0.8,0.018");
        Path out = folder.resolve("fit");
        Invocation run = fpinn(
                "run",
                write(
                        "fit.yaml",
                        "domain: {type: box, dimension: 1}~equation: {terms: [{type: laplacian, coefficient: loss}], source: 1}~unknowns: {loss: {guess: 2, min: 0.01}}~observations: {file: seen.csv}"),
                "--out",
                out);
        assertThat(Solution.load(out).unknowns().get("loss")).as(run.err()).isCloseTo(10, within(1e-4));
        assertThat(Files.readAllLines(out.resolve("history.csv")).getFirst().split(","))
                .doesNotHaveDuplicates();
    }
}
