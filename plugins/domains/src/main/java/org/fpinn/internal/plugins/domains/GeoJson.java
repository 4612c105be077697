package org.fpinn.internal.plugins.domains;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.InvalidOptionException;
import org.json.simple.parser.JSONParser;
import org.json.simple.parser.ParseException;
import org.jspecify.annotations.Nullable;

/** Reads the polygons of one GeoJSON text, or of one on each line. JTS's own reader refuses open rings and features without a geometry, both of which real exports have. */
final class GeoJson {
    /** Python writes NaN for a missing property, and people add comments. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
            .build();

    private static final Set<String> KEPT = Set.of("type", "features", "geometries", "geometry", "coordinates", "crs");

    private final DataFile file;
    private final List<List<List<double[]>>> polygons = new ArrayList<>();
    private @Nullable String system;
    private long values;

    private GeoJson(DataFile file) {
        this.file = file;
    }

    static GeoJson read(DataFile file, String text) {
        var read = new GeoJson(file);
        try (JsonParser parser = JSON.createParser(text)) {
            while (parser.nextToken() != null) {
                read.collect(read.tree(parser, 0, false));
            }
        } catch (JsonProcessingException e) {
            if (file.isOfFormat1()) {
                return readLoosely(file, text);
            }
            throw read.refusal("is not valid JSON"
                    + (e.getLocation() == null
                            ? ""
                            : " at line " + e.getLocation().getLineNr() + ", column "
                                    + e.getLocation().getColumnNr())
                    + "; check its brackets, commas and quotes");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return read;
    }

    /** Release 1.0 did not mind missing commas. */
    private static GeoJson readLoosely(DataFile file, String text) {
        var read = new GeoJson(file);
        try {
            read.collect(new JSONParser().parse(text));
        } catch (ParseException | NumberFormatException e) {
            throw read.refusal("is not valid JSON; check its brackets, commas and quotes");
        }
        return read;
    }

    /** {@return each polygon as a list of rings, and each ring as a list of points} */
    List<List<List<double[]>>> polygons() {
        return polygons;
    }

    /** {@return the coordinate system that the file names, if any} */
    List<String> systems() {
        return system == null ? List.of() : List.of(system);
    }

    /** {@return the value at the parser, without the properties and all else that bears on no shape} */
    private @Nullable Object tree(JsonParser parser, int depth, boolean whole) throws IOException {
        if (depth > ShapeFiles.MAX_NESTING) {
            throw refusal("nests more than " + ShapeFiles.MAX_NESTING + " deep; export it as a plain MultiPolygon");
        }
        // A place is a list and up to four numbers.
        ShapeFiles.requireFew(file, ++values / 5);
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> object = new HashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                if (whole || KEPT.contains(key)) {
                    object.put(key, tree(parser, depth + 1, whole || key.equals("crs")));
                } else {
                    parser.skipChildren();
                }
            }
            return object;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> list = new ArrayList<>(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(tree(parser, depth + 1, whole));
            }
            return list;
        }
        return parser.currentToken().isNumeric() ? (Object) parser.getDoubleValue() : parser.getValueAsString();
    }

    private void collect(@Nullable Object json) {

        if (json == null) {
            return;
        }
        if (!(json instanceof Map<?, ?> object && object.get("type") instanceof String type)) {
            throw refusal(
                    "has an object without a \"type\"; GeoJSON reads like {\"type\": \"Polygon\", \"coordinates\": [[[0, 0], ...]]}");
        }
        system = object.get("crs") == null ? system : String.valueOf(object.get("crs"));
        switch (type) {
            case "FeatureCollection" -> array(object.get("features")).forEach(feature -> collect(feature));
            case "GeometryCollection" -> array(object.get("geometries")).forEach(part -> collect(part));
            case "Feature" -> collect(object.get("geometry"));
            case "MultiPolygon" -> array(object.get("coordinates")).forEach(this::addPolygon);
            case "Polygon" -> addPolygon(object.get("coordinates"));
            case "Point", "MultiPoint", "LineString", "MultiLineString" -> {}
            default ->
                throw refusal("has the type \"" + type + "\", which is not GeoJSON's; use Polygon or MultiPolygon");
        }
    }

    private void addPolygon(@Nullable Object rings) {
        polygons.add(array(rings).stream()
                .map(ring -> array(ring).stream().map(this::position).toList())
                .toList());
    }

    private double[] position(@Nullable Object json) {
        if (json instanceof List<?> numbers
                && numbers.size() >= 2
                && numbers.get(0) instanceof Number x
                && numbers.get(1) instanceof Number y) {
            return new double[] {x.doubleValue(), y.doubleValue()};
        }
        throw refusal("has a vertex that is not a pair of numbers; a Polygon's coordinates are [[[x, y], ...], ...]");
    }

    private List<?> array(@Nullable Object json) {
        if (json instanceof List<?> list) {
            return list;
        }
        throw refusal(
                "lacks a list of features, geometries or coordinates; a Polygon's coordinates are [[[x, y], ...], ...]");
    }

    private InvalidOptionException refusal(String reason) {
        return ShapeFiles.refusal(file, reason);
    }
}
