package org.fpinn.internal.runtime.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fpinn.internal.runtime.grid.Grid.Axis;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The solution is x1 + 10 x2 + 100 x3 + 1000 t, so that each value spells its own place. */
class GridFileTest {
    private static final List<Axis> AXES = List.of(new Axis(0, 1, 2), new Axis(2, 3, 5));

    @Test
    void theTableHasEveryCoordinateAndVariesTheLastAxisFastest() throws IOException {
        StringWriter out = new StringWriter();
        file(false, 0.5).csv(out);

        assertThat(out).hasToString("""
                        x1,x2,x3,t,u
                        1.0,7.0,3.0,0.5,871.0
                        1.0,7.0,5.0,0.5,1071.0
                        2.0,7.0,3.0,0.5,872.0
                        2.0,7.0,5.0,0.5,1072.0
                        """);
    }

    @Test
    void theArrayIsIndexedByTimeAndThenByEachAxis() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file(true, 0, 1).npy(out);
        byte[] bytes = out.toByteArray();
        double masked = Double.NaN;

        assertThat(new String(bytes, 0, 128, ISO_8859_1))
                .startsWith("\223NUMPY\1\0\166\0{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2, 2), }")
                .endsWith(" \n");
        assertThat(doubles(bytes, 128)).containsExactly(371, 571, masked, masked, 1371, 1571, masked, masked);
    }

    @Test
    void theImageVariesTheFirstAxisFastestAndMarksTheDomain() throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        file(false, 0, 1).vti(out);
        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(out.toByteArray()));
        Element image = (Element) xml.getElementsByTagName("ImageData").item(0);
        Element later = (Element) xml.getElementsByTagName("DataArray").item(1);
        Element inside = (Element) xml.getElementsByTagName("DataArray").item(2);

        assertThat(List.of("WholeExtent", "Origin", "Spacing"))
                .map(image::getAttribute)
                .containsExactly("0 1 0 1 0 0", "1.0 3.0 0", "1.0 2.0 1");
        assertThat(later.getAttribute("Name")).isEqualTo("u(t=1.0)");
        assertThat(decoded(later)).startsWith(32, 0, 0, 0, 0, 0, 0, 0);
        assertThat(doubles(decoded(later), 8)).containsExactly(1371, 1372, 1571, 1572);
        assertThat(decoded(inside)).containsExactly(4, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0);
    }

    @Test
    void aGridOfManyBatchesHasEachPointOnce() throws IOException {
        Grid line = new Grid(10_000, List.of(new Axis(0, 0, 9999)), new double[3], new double[1], false);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new GridFile(line, new Readout(List.of(new Readout.Column("u", GridFileTest::solution))), x -> true, false)
                .npy(out);

        assertThat(out.toString(ISO_8859_1)).contains("'shape': (10000,), }");
        assertThat(doubles(out.toByteArray(), 128))
                .isEqualTo(IntStream.range(0, 10_000).asDoubleStream().toArray());
    }

    private static GridFile file(boolean mask, double... times) {
        Grid grid = new Grid(2, AXES, new double[] {0, 7, 0}, times, true);
        return new GridFile(
                grid, new Readout(List.of(new Readout.Column("u", GridFileTest::solution))), x -> x[0] < 1.5, mask);
    }

    private static double[] solution(double[][] places, double[] times) {
        double[] values = new double[places.length];
        Arrays.setAll(values, i -> places[i][0] + 10 * places[i][1] + 100 * places[i][2] + 1000 * times[i]);
        return values;
    }

    private static byte[] decoded(Element array) {
        return Base64.getDecoder().decode(array.getTextContent().strip());
    }

    private static double[] doubles(byte[] bytes, int start) {
        double[] values = new double[(bytes.length - start) / Double.BYTES];
        ByteBuffer.wrap(bytes)
                .position(start)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }
}
