package org.fpinn.internal.plugins.domains;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fpinn.spi.DataFile;
import org.fpinn.spi.Domain;
import org.fpinn.spi.DomainType;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The domain {@code polygon}. */
public final class PolygonType implements DomainType<PolygonType.Options> {
    /** The keys of {@code polygon}. */
    public record Options(
            @Option(help = "The outline's vertices, [[x, y], ...], in either direction, closed or not.") @Nullable
            List<double[]> vertices,

            @Option(help = "A list of holes, each a list of vertices.") @Nullable
            List<List<double[]>> holes,

            @Option(help = "A GeoJSON, WKT or CSV file that holds the shape, in place of vertices.") @Nullable
            DataFile file,

            @Option(help = "Whether the file's coordinates are lengths, so that no warning takes them for degrees.")
            @Nullable
            Boolean planar) {}

    @Override
    public String name() {
        return "polygon";
    }

    @Override
    public String description() {
        return "A region of the plane with straight sides, convex or not, with or without holes.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Domain create(Options options) {
        List<double[]> vertices = options.vertices();
        DataFile file = options.file();
        if (vertices != null && file == null) {
            return polygon("vertices", List.of(List.of(Ring.of("vertices", "the outline", vertices))), options);
        }
        if (vertices != null || file == null) {
            throw new InvalidOptionException("", "give either vertices or file" + (file == null ? "" : ", not both"));
        }
        ShapeFiles shape = ShapeFiles.read(file, Boolean.TRUE.equals(options.planar()));
        try {
            return polygon("file", shape.rings(), options);
        } catch (InvalidOptionException e) {
            throw shape.explained(e);
        }
    }

    private static Polygon polygon(String key, List<List<Ring>> pieces, Options options) {
        Geometry region = Regions.of(withHoles(pieces, Objects.requireNonNullElse(options.holes(), List.of())));
        Coordinates.requireResolvable(
                key,
                region.getEnvelopeInternal().minExtent(),
                Math.hypot(region.getCoordinate().x, region.getCoordinate().y));
        return new Polygon(Regions.boundary(region));
    }

    private static List<List<Ring>> withHoles(List<List<Ring>> pieces, List<List<double[]>> holes) {
        if (holes.isEmpty()) {
            return pieces;
        }
        if (pieces.size() > 1) {
            throw new InvalidOptionException(
                    "holes", "the file holds " + pieces.size() + " polygons; put their holes in the file");
        }
        List<Ring> rings = new ArrayList<>(pieces.getFirst());
        for (int i = 0; i < holes.size(); i++) {
            rings.add(Ring.of("holes[" + i + "]", "hole " + rings.size(), holes.get(i)));
        }
        return List.of(rings);
    }
}
