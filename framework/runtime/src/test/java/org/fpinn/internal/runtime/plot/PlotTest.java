package org.fpinn.internal.runtime.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.fpinn.internal.runtime.plot.Drawing.Box;
import org.fpinn.internal.runtime.plot.Drawing.Point;
import org.junit.jupiter.api.Test;

class PlotTest {
    @Test
    void ticksAreRoundAndSayTheirWholeValue() {
        assertThat(labels(Axis.linear(DoubleStream.of(-0.31, 0.42), 0, 5))).containsExactly("−0.2", "0", "0.2", "0.4");
        assertThat(labels(Axis.linear(DoubleStream.of(500_000, 500_100), 0, 2)))
                .containsExactly("500000", "500050", "500100");
        assertThat(labels(Axis.linear(DoubleStream.of(0, 2.5e-7), 0, 3))).containsExactly("0", "1×10−7", "2×10−7");
        assertThat(labels(Axis.logarithmic(DoubleStream.of(0, 0.02, 7, Double.NaN))))
                .containsExactly("10−2", "10−1", "100", "101");
    }

    @Test
    void anAxisHoldsItsValuesAndHasDistinctTicksAtEveryScale() {
        Random random = new Random(0);
        for (int trial = 0; trial < 500; trial++) {
            double low = random.nextGaussian() * Math.pow(10, random.nextInt(-280, 280));
            double high = low + Math.abs(low) * Math.pow(10, random.nextInt(-20, 5));
            Axis axis = Axis.linear(DoubleStream.of(low, high, Double.NaN, Double.POSITIVE_INFINITY), 0.04, 6);
            assertThat(List.of(axis.share(low), axis.share(high))).allMatch(share -> share > 0 && share < 1);
            assertThat(labels(axis)).hasSizeBetween(2, 7).doesNotHaveDuplicates();
        }
    }

    @Test
    void thinningALongCurveKeepsItsSpikes() {
        List<Point> run = IntStream.range(0, 10_000)
                .mapToObj(i -> new Point(i, i == 4321 ? 9 : i == 77 ? -9 : 0))
                .toList();
        assertThat(LineChart.thinned(run, 50)).hasSizeLessThan(500).contains(new Point(4321, 9), new Point(77, -9));
    }

    @Test
    void namesStayTextAndUnplottableValuesLeaveValidFiles() throws Exception {
        String name = "</text><script>&\")\\ α 温\0";
        double[] values = {Double.NaN, 0, Double.POSITIVE_INFINITY, -Double.MAX_VALUE};
        for (boolean logarithmic : List.of(false, true)) {
            var curve = new LineChart.Curve("", new double[] {1, 2, 3, 4}, values);
            Drawing drawing = new LineChart(Label.of(name), Label.of("y"), logarithmic, List.of(curve)).draw();
            String svg = Svg.of(drawing, "plot");
            var xml = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
            assertThat(xml.getDocumentElement().getTextContent()).contains("</text><script>&\")\\ α 温");
            assertThat(svg).doesNotContain("NaN", "Infinity", "<script");
            try (Pdf pdf = new Pdf();
                    PDDocument document = Loader.loadPDF(pdf.of(drawing))) {
                assertThat(new PDFTextStripper().getText(document)).contains("</text><script>&\")\\ α ??");
            }
        }
    }

    @Test
    void aHeatMapHasItsGreatestValueWhereTheSamplesDo() {
        Box bounds = new Box(0, 0, 1, 1);
        var region = new PlaneRegion(Label.of("x"), Label.of("y"), bounds, List.of(bounds.ring()));
        var panel = new HeatMap.Panel("", new Samples(2, new double[] {0, 5, 0, 0}));
        var image = new HeatMap(region, Label.of("u"), HeatMap.Scale.WHOLE_RANGE, List.of(panel), List.of())
                .draw().shapes().stream()
                        .filter(Drawing.Raster.class::isInstance)
                        .map(shape -> ((Drawing.Raster) shape).image())
                        .findFirst()
                        .orElseThrow();
        int last = image.getWidth() - 1;
        assertThat(image.getRGB(last, last))
                .as("viridis' yellow at the lower right")
                .isEqualTo(0xfffde725);
        assertThat(List.of(image.getRGB(0, 0), image.getRGB(last, 0), image.getRGB(0, last)))
                .containsOnly(0xff440154);
    }

    @Test
    void aContourOfTheSquaredRadiusIsAWholeCircle() {
        int side = 60;
        double[] values = IntStream.range(0, side * side)
                .mapToDouble(cell -> Math.pow((cell % side + 0.5) / side - 0.5, 2)
                        + Math.pow((Math.floorDiv(cell, side) + 0.5) / side - 0.4, 2))
                .toArray();
        List<List<Point>> pieces = Contours.at(new Samples(side, values), 0.09);
        assertThat(pieces)
                .flatMap(piece -> piece)
                .allMatch(at -> Math.abs(Math.hypot(at.x() - 0.5, at.y() - 0.4) - 0.3) < 2e-4);
        assertThat(pieces.stream()
                        .mapToDouble(piece -> Math.hypot(
                                piece.get(0).x() - piece.get(1).x(),
                                piece.get(0).y() - piece.get(1).y()))
                        .sum())
                .isCloseTo(0.6 * Math.PI, within(2e-3));
    }

    @Test
    void aColourBarNamesBothEndsAndHasAnArrowWhereValuesExceedIt() {
        assertThat(labels(Axis.linear(DoubleStream.of(-0.3127, 0.4049), 0, 5).withEnds(0.05)))
                .containsExactly("−0.2", "0", "0.2", "−0.313", "0.405");
        assertThat(labels(
                        Axis.linear(DoubleStream.of(300.001234, 300.0189), 0, 2).withEnds(0.5)))
                .containsExactly("300.0012", "300.0189");
        Box bounds = new Box(0, 0, 1, 1);
        var region = new PlaneRegion(Label.of("x"), Label.of("y"), bounds, List.of(bounds.ring()));
        var panel = new HeatMap.Panel(
                "", new Samples(10, IntStream.range(0, 100).asDoubleStream().toArray()));
        ToLongFunction<HeatMap.Scale> arrows =
                scale -> new HeatMap(region, Label.of("u"), scale, List.of(panel), List.of())
                        .draw().shapes().stream()
                                .filter(shape -> shape instanceof Drawing.Raster raster
                                        && raster.rings().getFirst().size() == 4)
                                .count();
        assertThat(arrows.applyAsLong(HeatMap.Scale.SIGNED_WITHOUT_PEAKS)).isEqualTo(1);
        assertThat(arrows.applyAsLong(HeatMap.Scale.BALANCED)).isZero();
    }

    private static List<String> labels(Axis axis) {
        return axis.ticks().stream()
                .map(tick -> tick.label().spans().stream().map(Label.Span::text).collect(Collectors.joining()))
                .toList();
    }
}
