package org.fpinn.internal.runtime.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import org.fpinn.internal.runtime.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x1,x2\n0.5,-0.001\n20000,3\n",
                "x1,x2\r\n0.5,-1e-3\r\n20_000,3",
                "x1,x2\r.5,-1E-3\r2e4,+3.\r",
                "X2,X1\n-0.001,0.5\n3,20000\n",
                "y,name,x\n\u22120.001,a,0.5\n3,b,20000\n",
                "x (m),Y [m]\n0.5,-0.001\n20000,3\n",
                "x (m) y (m)\n0.5 -0.001\n20000 3\n",
                "x_1, x_2 \n0.5, -1D-3\n20000, 3\n",
                "x;y\n0,5;-0,001\n20000;3\n",
                "x;y\n0.5;-0.001\n20000;3\n",
                "x\ty\n0,5\t-1,0e-3\n20000\t3\n",
                "x\t\ty\n0.5\t-0.001\n20000\t3\n",
                "  x     y\n  0.5   -0.001\n20000 3  \n",
                "x y\n0,5 -0,001\n20000 3\n",
                "| x | y |\n|---|---|\n| 0.5 | -0.001 |\n| 20000 | 3 |\n",
                "\"x\",\"y\"\n\"0,5\",\"-0,001\"\n\"20000\",\"3\"\n",
                "x,y,\n0.5,-0.001,\n\n  \n,,\n20000,3,\n,,\n\32",
                ",x,y\n0,0.5,-0.001\n1,20000,3\n",
                "#,x,y\n1,0.5,-0.001\n2,20000,3\n",
                "Survey of x and y\nExported,2024\n\nx,y\n0.5,-0.001\n20000,3\n",
                "Plate 5\" wide,\nx,y\n(m),(m)\n0.5,-0.001\n20000,3\n",
                "sep=;\nx;y\n0,5;-0,001\n20000;3\n",
                "```csv\nx,y\n0.5,-0.001\n20000,3\n```\n",
                "# y x\nx,y\n# y,x\n0.5,-0.001\n#9,9\n# a,\"b\n20000,3\n",
                "x,y,note\n0.5,-0.001,\"two\nlines, \"\"quoted\"\"\"\n20000,3,\n",
                "x1,x2,x,y\n0.5,-0.001,7,7\n20000,3,7,7\n",
                "5.000000000000000000e-01 -1.000000000000000021e-03\n2.000000000000000000e+04 3.000000000000000000e+00\n",
                "0.5,-0.001\n20000,3\n",
                "0.5, -0.001\n20000, 3\n",
                "0,5;-0,001\n20000;3\n",
                "0,5\t-0,001\n20000\t3\n",
                "# y x\n-0.001 0.5\n3 20000\n",
                "# y,x\n-0.001 0.5\n3 20000\n",
                "# columns: y x\n-0.001,0.5\n3,20000\n",
                "% x and y\n0.5 -0.001\n20000 3\n",
                "Points of the survey\n0.5,-0.001\n20000,3\n"
            })
    void everyUsualFormGivesTheSameNumbers(String text) {
        assertThat(file(text).points(2, List.of()))
                .containsExactly(new double[] {0.5, -0.001}, new double[] {20000, 3});
    }

    /** A slash stands for a line end. */
    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            ~~ @ p.csv: the file has no rows
            x,y/ @ p.csv: the file has a header and no rows
            x,y/1,2/3,NaN @ p.csv:3: column 'y' holds 'NaN'
            x,y/1,2/3,1e999 @ p.csv:3: column 'y' holds '1e999'
            x,y/,2 @ p.csv:2: column 'x' is empty
            x,y/NA,NA/1,2 @ p.csv:2: column 'x' holds 'NA'
            x,y/(1),(2)/1,2 @ p.csv:2: column 'x' holds '(1)'
            x,y/#VALUE!,2/1,2 @ p.csv:2: column 'x' holds '#VALUE!'
            x,y/1,2/#####,2 @ p.csv:3: column 'x' holds '#####'
            x,y/1,2/3 @ p.csv:3: the row '3' has 1 cell and the table has 2 columns
            x,y/0,5,0,25 @ with decimal commas, separate the columns by semicolons
            x;y/1.234,5;2 @ p.csv:2: column 'x' holds '1.234,5'
            x;y/1.234;2/0,5;2 @ '1.234' on line 2 has a point and '0,5' on line 3 has a comma
            x y/1,234 2/5 6 @ p.csv:2: the comma in '1,234' may mark decimals or thousands
            x,y/"1,234",2 @ may mark decimals or thousands
            x,y,x/1,2,3 @ p.csv:1: two columns are named x
            x1,u/1,2 @ p.csv:1: there is no column x2
            title/x1,name/1,a @ p.csv:2: there is no column x2
            x0,x1/1,2 @ coordinates count from 1
            x1,x2,x3/1,2,3 @ there is a column x3
            lat,lon/1,2 @ p.csv:1: 'lat,lon' is neither a row of numbers nor a header
            oops,2/1,2 @ p.csv:1: 'oops,2' is neither
            1,2,oops/1,2 @ p.csv:1: '1,2,oops' is neither
            1,2,3/4,5,6 @ p.csv:1: the file has no header, and this row has 3 numbers where 2 are expected
            ~# y x/oops 2/1 2~ @ p.csv:2: column 'y' holds 'oops'
            ~# y x/NA NA/1 2~ @ p.csv:2: column 'x' holds 'NA'
            id,x,y/a,1,2/Total,1,2 @ p.csv:3: the row is labelled 'Total'
            id,x,y/#7,1,2/a,3,4 @ p.csv:2: '#7' may start a comment or label a row
            id,x,y/a,1,2/#7,3,4 @ p.csv:3: '#7' may start a comment or label a row
            x,y,note/1,2,"open/3,4,b @ p.csv:2: a quote opens in this row and never closes
            """)
    void aFaultOrAnAmbiguityIsRefusedWithItsLineAndCause(String text, String message) {
        assertThatThrownBy(() -> file(text.replace('/', '\n')).points(2, List.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x\n0,5\n2\n",
                "x1\n0.5\n2\n",
                "0.5\n2\n",
                "# x\n0.5\n2\n",
                "Values of x\n0.5\n2\n",
                "name,x\na,0.5\nb,2",
                "x,name\n0.5,a\n2,b",
                "x name\n0.5 a\n2 b"
            })
    void oneCoordinateIsReadInEveryForm(String text) {
        assertThat(file(text).points(1, List.of())).containsExactly(new double[] {0.5}, new double[] {2});
    }

    @Test
    void requiredColumnsFollowTheCoordinatesWithOrWithoutAHeader() {
        for (String text : List.of("U,Time,x\n3,2,1", "1 2 3", "x,t,u (exact),u\n1,2,9,3")) {
            assertThat(file(text).table(1, List.of("t", "u"))).containsExactly(new double[] {1, 2, 3});
        }
        assertThatThrownBy(() -> file("x,u\n1,3").table(1, List.of("t", "u"))).hasMessageContaining("no column t");
    }

    @Test
    void anOptionalColumnIsNotANumberWhereItIsAbsent() {
        assertThat(file("x,depth\n1,2\n3,").points(1, List.of("depth", "weight")))
                .containsExactly(new double[] {1, 2, Double.NaN}, new double[] {3, Double.NaN, Double.NaN});
    }

    @Test
    void aRowPastTheLimitIsRefused() {
        assertThatThrownBy(() -> file("1 ".repeat(4_000_001)).points(2, List.of()))
                .hasMessageContaining("longer than the limit");
    }

    @Test
    void whatIsWrittenReadsBackWithTheSameBitsAndText() {
        Random random = new Random(3);
        for (int trial = 0; trial < 500; trial++) {
            double number = Double.longBitsToDouble(random.nextLong() & ~(1L << (52 + random.nextInt(11))));
            StringBuilder label = new StringBuilder();
            random.ints(random.nextInt(6), 0, 12).forEach(i -> label.append("a\u00e9 ,;\t\"\n#%'|".charAt(i)));
            StringWriter out = new StringWriter();
            new CsvWriter(out)
                    .text("label")
                    .text("x")
                    .endRow()
                    .text(label.toString())
                    .number(number)
                    .endRow();

            PointTable.Row row = new PointTable(
                            "p.csv",
                            new ByteArrayInputStream(out.toString().getBytes(UTF_8)),
                            new Columns(1, List.of(), List.of()),
                            new Reading(false, note -> {}))
                    .next();

            assertThat(row.numbers()).as(out.toString()).containsExactly(number);
            assertThat(row.cells().getFirst()).isEqualTo(label.toString());
        }
    }

    @Test
    void textThatASpreadsheetWouldRunIsDefusedAndNumbersAreNot() {
        StringWriter out = new StringWriter();
        CsvWriter csv = new CsvWriter(out);
        List.of("=1+1", "@SUM(A1)", "-1+2", "\t=A1", "a;=A1", "-1.5e-3", "+2", "-inf")
                .forEach(csv::text);
        csv.number(-1e-7).number(3).endRow();

        assertThat(out).hasToString("'=1+1,'@SUM(A1),'-1+2,\"'\t=A1\",\"a;=A1\",-1.5e-3,+2,-inf,-1.0e-7,3\n");
    }

    private static TextDataFile file(String text) {
        return new TextDataFile("p.csv", text.getBytes(UTF_8), new Reading(false, note -> {}));
    }
}
