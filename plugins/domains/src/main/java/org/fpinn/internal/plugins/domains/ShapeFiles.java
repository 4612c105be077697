package org.fpinn.internal.plugins.domains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.InvalidOptionException;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/**
 * Reads polygons from GeoJSON, WKT alone or in a column, or a table, which it tells apart by their content. Points and lines beside the polygons,
 * such as a plan's labels, bound no area and are passed over.
 */
final class ShapeFiles {
    static final int MAX_NESTING = 64;

    /** PostGIS writes a height and a measure with no letters to say so. */
    private static final Pattern FOUR_NUMBERS =
            Pattern.compile("(?<=[(,])(\\s*+[^\\s(),]++\\s++[^\\s(),]++)\\s++[^\\s(),]++\\s++[^\\s(),]++");

    private static final Pattern STRAY = Pattern.compile("\\s*+,?\\s*+[()]");
    private static final Pattern CURVED =
            Pattern.compile("(?i)(CURVE|CURVEPOLYGON|SURFACE|CIRCULARSTRING|TRIANGLE|\\bTIN)\\s*Z?M?\\s*\\(\\s*[(CL]");
    /** A table's comment or label may use such a word too, but not with coordinates at the start of a cell. */
    private static final Pattern STARTS_A_CELL = Pattern.compile(
            "(?im)(^|[\",;|\\t]) *((MULTI)?(POLYGON|LINESTRING|POINT)|GEOMETRYCOLLECTION)\\s*Z?M?\\s*(EMPTY|\\(\\s*([(PLMG]|[-+.\\d]\\S*\\s+[-+.\\d]))");

    private static final Pattern SRID = Pattern.compile("(?i)SRID=\\d+;");
    private static final Pattern WKT = Pattern.compile(
            "(?im)(?:^|(?<=[\\s\",;|)]))((MULTI)?(POLYGON|LINESTRING|POINT)|GEOMETRYCOLLECTION)\\s*Z?M?\\s*(EMPTY|\\(\\s*[-+.(\\dPLMG])");

    private final DataFile file;

    /** Each polygon is a list of rings, and each ring a list of points. */
    private final List<List<List<double[]>>> polygons = new ArrayList<>();

    /** The numbers of the empty lines in a table that end a ring which would otherwise have gone on. */
    private final List<Long> splits = new ArrayList<>();

    private ShapeFiles(DataFile file) {
        this.file = file;
    }

    static ShapeFiles read(DataFile file, boolean planar) {
        ShapeFiles reader = new ShapeFiles(file);
        String text = file.text();
        boolean inDegrees = false;
        Optional<String> json = JsonBlock.in(file, text);
        if (json.isPresent()) {
            GeoJson read = GeoJson.read(file, json.get());
            reader.polygons.addAll(read.polygons());
            inDegrees = Degrees.areLikely(read.systems(), reader.vertices());
        } else if (STARTS_A_CELL.matcher(text).find()
                && !(file.isOfFormat1()
                        && !WKT.matcher(SRID.matcher(text).replaceAll("").strip())
                                .lookingAt())) {
            reader.readWkt(text);
            List<String> systems =
                    SRID.matcher(text).results().map(MatchResult::group).toList();
            inDegrees = Degrees.areLikely(systems, reader.vertices());
        } else {
            reader.readTable();
        }
        if (inDegrees && !planar) {
            file.note(
                    file.name()
                            + " seems to be in degrees of longitude and latitude, which are taken as lengths, so the shape is stretched east to west; project it first, as with ogr2ogr -t_srs to a UTM zone. If they are lengths, add planar: true to the domain");
        }
        reader.splitting().ifPresent(file::note);
        return reader;
    }

    /** Returns the refusal of a shape made from this file, with any empty line that may be its cause. */
    InvalidOptionException explained(InvalidOptionException refusal) {
        return splitting()
                .map(cause -> new InvalidOptionException(refusal.key(), refusal.getMessage() + ". " + cause))
                .orElse(refusal);
    }

    private Optional<String> splitting() {
        if (splits.isEmpty()) {
            return Optional.empty();
        }
        int others = splits.size() - 1;
        String more = others == 1
                ? ", as it is after line " + splits.getLast()
                : ", as it is after " + others + " more such lines, up to line " + splits.getLast();
        return Optional.of(file.name() + ":" + splits.getFirst()
                + ": this empty line ends a ring that is not closed, so what follows is read as a hole"
                + (others == 0 ? "" : more)
                + "; remove the line if it is stray, or repeat the ring's first vertex before it");
    }

    private List<double[]> vertices() {
        return polygons.stream().flatMap(List::stream).flatMap(List::stream).toList();
    }

    /** Returns the file's polygons, each as an outline followed by its holes. */
    List<List<Ring>> rings() {
        polygons.removeIf(List::isEmpty);
        if (polygons.isEmpty()) {
            throw refusal("holds no polygon; export the shape as a Polygon or MultiPolygon, not as lines or points");
        }
        List<List<Ring>> pieces = new ArrayList<>();
        for (List<List<double[]>> polygon : polygons) {
            String owner = (polygons.size() > 1 ? " of polygon " + (pieces.size() + 1) : "") + " in " + file.name();
            pieces.add(IntStream.range(0, polygon.size())
                    .mapToObj(i -> Ring.of("file", (i == 0 ? "the outline" : "hole " + i) + owner, polygon.get(i)))
                    .toList());
        }
        return pieces;
    }

    /** A ring ends where the column {@code ring} changes or an empty line stands, and where it returns to its start. */
    private void readTable() {
        List<List<double[]>> rings = new ArrayList<>();
        double[] previous = {};
        List<double[]> rows = file.points(2, List.of("ring"));
        requireFew(file, rows.size());
        // Rows that all stand apart are double-spaced, and no rings.
        boolean spaced = rows.stream().mapToDouble(row -> row[2]).distinct().count() == rows.size();
        Map<Integer, Long> emptyLines = spaced ? Map.of() : file.emptyLinesBetweenRings(2);
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            Long emptyLine = emptyLines.get(i);
            if (emptyLine != null && !isClosed(rings.getLast())) {
                splits.add(emptyLine);
            }
            if (rings.isEmpty()
                    || (!spaced && Double.compare(row[2], previous[2]) != 0)
                    || (isClosed(rings.getLast()) && !Arrays.equals(row, 0, 2, previous, 0, 2))) {
                rings.add(new ArrayList<>());
            }
            rings.getLast().add(Arrays.copyOf(row, 2));
            previous = row;
        }
        polygons.add(rings);
    }

    private static boolean isClosed(List<double[]> ring) {
        return ring.size() > 3 && Arrays.equals(ring.getFirst(), ring.getLast());
    }

    /** Each geometry runs from its word to its closing bracket. Whatever stands between them is a table's other columns. */
    private void readWkt(String text) {
        WKTReader reader = new WKTReader();
        reader.setFixStructure(true);
        Matcher word = WKT.matcher(text);
        long places = 0;
        for (int end = 0; word.find(end); ) {
            int depth = 0;
            end = word.group().toUpperCase(Locale.ROOT).endsWith("EMPTY")
                    ? word.end()
                    : text.indexOf('(', word.start());
            for (boolean open = end < word.end(); open && end < text.length(); end++) {
                char next = text.charAt(end);
                depth += next == '(' ? 1 : next == ')' ? -1 : 0;
                open = depth > 0;
                checkNesting(depth);
                requireFew(file, places += next == ',' ? 1 : 0);
            }
            String own = text.substring(word.start(), end);
            try {
                collect(reader.read(
                        own.substring(0, Math.max(own.indexOf('('), 0)).matches("(?i).*[ZM]\\s*")
                                ? own
                                : FOUR_NUMBERS.matcher(own).replaceAll("$1")));
            } catch (ParseException | IllegalArgumentException e) {
                throw refusal(
                        "is not valid WKT: " + e.getMessage() + "; it should read like POLYGON ((0 0, 1 0, 0 1, 0 0))");
            }
            if (STRAY.matcher(text).region(end, text.length()).lookingAt()) {
                throw refusal(
                        "is not valid WKT: a ring or a bracket follows the end of a geometry; it should read like POLYGON ((0 0, 1 0, 0 1, 0 0))");
            }
        }
        if (CURVED.matcher(text).find()) {
            throw refusal(
                    "holds a curve or a surface that is no plain polygon; export it with straight sides, as Polygon or MultiPolygon");
        }
    }

    private void collect(Geometry geometry) {
        if (geometry instanceof GeometryCollection) {
            IntStream.range(0, geometry.getNumGeometries()).forEach(i -> collect(geometry.getGeometryN(i)));
        } else if (geometry instanceof Polygon polygon && !polygon.isEmpty()) {
            List<List<double[]>> rings = new ArrayList<>(List.of(points(polygon.getExteriorRing())));
            IntStream.range(0, polygon.getNumInteriorRing())
                    .forEach(i -> rings.add(points(polygon.getInteriorRingN(i))));
            polygons.add(rings);
        }
    }

    private static List<double[]> points(LineString ring) {
        return Arrays.stream(ring.getCoordinates())
                .map(vertex -> new double[] {vertex.x, vertex.y})
                .toList();
    }

    private void checkNesting(int depth) {
        if (depth > MAX_NESTING) {
            throw refusal("nests more than " + MAX_NESTING + " deep; export it as a plain MultiPolygon");
        }
    }

    /** Refuses a file as soon as it has more places than any shape may. Rings repeat a vertex, and labels have places too. */
    static void requireFew(DataFile file, long places) {
        if (places > 2L * Regions.MAX_VERTICES) {
            throw refusal(
                    file, "has far more vertices than the limit of " + Regions.MAX_VERTICES + "; simplify its outline");
        }
    }

    private InvalidOptionException refusal(String reason) {
        return refusal(file, reason);
    }

    static InvalidOptionException refusal(DataFile file, String reason) {
        return new InvalidOptionException("file", file.name() + " " + reason);
    }
}
