package org.fpinn.internal.plugins.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fpinn.internal.plugins.domains.Shapes.boundary;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.Domain;
import org.fpinn.spi.InvalidOptionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeFilesTest {
    private static final String RINGS =
            "[[[-1,-1],[1,-1],[1,1],[-1,1]],[[-0.25,-0.25],[0.25,-0.25,9],[0.25,0.25],[-0.25,0.25],[-0.25,-0.25]]]";
    private static final String POLYGON = "{\"type\":\"Polygon\",\"coordinates\":" + RINGS + "}";

    /** Its table has rows parted by semicolons. */
    private record Text(String name, String text) implements DataFile {
        @Override
        public List<double[]> points(int dimension, List<String> optionalColumns) {
            return Arrays.stream(text.split(";"))
                    .map(row -> Arrays.stream((row + ",NaN").split(","))
                            .limit(3)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                POLYGON,
                "// The floor {draft}\r\n" + POLYGON + " // in metres",
                "/*\n * The floor\n */\n# in metres\n" + POLYGON,
                "```json\n" + POLYGON + "\n```",
                "Here is the floor:\n\n~~~geojson\n// in metres\n  " + POLYGON + "\n~~~\n\nIt has one hole.",
                "\n {\"type\":\"MultiPolygon\",\"coordinates\":[" + RINGS + "]}",
                "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"geometry\":null},"
                        + "{\"type\":\"Feature\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[0,0]}},"
                        + "{\"type\":\"Feature\",\"properties\":{},\"geometry\":" + POLYGON + "}]}",
                "POLYGON ((-1 -1, 1 -1, 1 1, -1 1), (-0.25 -0.25, 0.25 -0.25, 0.25 0.25, -0.25 0.25, -0.25 -0.25))\r\n",
                "SRID=32633;polygon z((-1 -1 0,1 -1 0,1 1 0,-1 1 0,-1 -1 0),(-.25 -.25 0,.25 -.25 0,.25 .25 0,-.25 .25 0))",
                "-1,-1,0; 1,-1,0; 1,1,0; -1,1,0; -0.25,-0.25,1; 0.25,-0.25,1; 0.25,0.25,1; -0.25,0.25,1",
                "-1,-1; 1,-1; 1,1; -1,1; -1,-1; -0.25,-0.25; 0.25,-0.25; 0.25,0.25; -0.25,0.25"
            })
    void everyFormatGivesTheSameFrame(String text) {
        assertThat(boundary(read(text), 0.6, 0.3))
                .isEqualTo(boundary(Shapes.polygon(Shapes.SQUARE, List.of(Shapes.HOLE)), 0.6, 0.3));
    }

    @Test
    void severalPolygonsAreJoined() {
        Domain rooms =
                read("POLYGON ((0 0, 1 0, 1 1, 0 1))\nMULTIPOLYGON (((1 0, 2 0, 2 1, 1 1)), ((3 0, 4 0, 4 1, 3 1)))");
        assertThat(Shapes.intervals(rooms, new double[] {1, 0.5}, 1, 0)).containsExactly(-1, 1, 2, 3);
        assertThat(rooms.corners())
                .singleElement()
                .satisfies(family -> assertThat(family.angle()).isCloseTo(Math.PI / 2, within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0]|not valid JSON at line 1",
                "{\"type\": \"Polygon\", \"coordinates\": [[0, 0], [1, 0], [0, 1]]}|not a pair of numbers",
                "{\"type\": \"Polygon\"}|lacks a list",
                "{\"type\": \"Topology\"}|not GeoJSON's",
                "{}|without a \"type\"",
                "LINESTRING (0 0, 1 1)|holds no polygon",
                "POLYGON EMPTY|holds no polygon",
                "POLYGON ((0 0, 1 0, x|not valid WKT",
                "POLYGON ((0 0, 2 2, 2 0, 0 2))|at (1, 1)"
            })
    void badFilesAreRefusedByNameAndCause(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContainingAll("plan.txt", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "// A floor~```json~{\"type\": \"Polygon\",~\"coordinates\": [[[0 0]]]}~```|not valid JSON at line 4",
                "// A floor~{\"type\": \"Polygon\", \"coordinates\": [[[0, 0|not valid JSON at line 2",
                "// A floor~{\"vertices\": []}|without a \"type\"",
                "```json~[[0, 0], [1, 0], [0, 1]]~```|holds a JSON list",
                "[[0, 0], [1, 0], [0, 1]]|holds a JSON list",
                "```~{}~```~or~```~{}~```|more than one block"
            })
    void badJsonBelowACommentOrInAFenceIsRefusedAsJson(String text, String cause) {
        badFilesAreRefusedByNameAndCause(text.replace('~', '\n'), cause);
    }

    @Test
    void endlessNestingIsRefused() {
        assertThatThrownBy(() -> read("GEOMETRYCOLLECTION (".repeat(100_000))).hasMessageContaining("nests more than");
        assertThatThrownBy(
                        () -> read("{\"type\":\"Feature\",\"geometry\":".repeat(10_000) + "null" + "}".repeat(10_000)))
                .hasMessageContaining("nests more than");
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() {
        SplittableRandom random = new SplittableRandom(8);
        String alphabet = "[]{}(),:\"\\ -.e019Z#\n";
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text =
                    new StringBuilder(trial % 2 == 0 ? POLYGON : "POLYGON ((0 0, 4 0, 4 4, 0 4), (1 1, 2 1, 1 2))");
            text.setCharAt(random.nextInt(10, text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            try {
                assertThat(read(text.toString()).radius()).isPositive();
            } catch (InvalidOptionException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }

    private static Domain read(String text) {
        return new PolygonType().create(new PolygonType.Options(null, null, new Text("plan.txt", text), null));
    }
}
