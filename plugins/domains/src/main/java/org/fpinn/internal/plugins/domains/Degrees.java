package org.fpinn.internal.plugins.domains;

import java.util.List;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;

/** Tells a map in longitude and latitude from a drawing in lengths. */
final class Degrees {
    /** The usual names of longitude and latitude: on WGS 84, NAD83, NAD27 and ETRS89. */
    private static final Pattern SYSTEMS = Pattern.compile("CRS:?8[34]|(?<!\\d)(4326|4269|4267|4258|4979)(?!\\d)");

    /** Longitudes run from -180 to 180, or from 0 to 360 on maps of the Pacific and in climate data. */
    private static final List<Envelope> GLOBES =
            List.of(new Envelope(-180, 180, -90, 90), new Envelope(0, 360, -90, 90));

    private Degrees() {}

    /** Returns whether a file that names these coordinate systems, or none, seems to give its vertices in degrees. */
    static boolean areLikely(List<String> systems, List<double[]> vertices) {
        if (!systems.isEmpty()) {
            return systems.stream().anyMatch(SYSTEMS.asPredicate());
        }
        Envelope box = new Envelope();
        vertices.forEach(vertex -> box.expandToInclude(vertex[0], vertex[1]));
        return GLOBES.stream().anyMatch(globe -> globe.covers(box)) && !isDrawnFromTheOrigin(box, vertices);
    }

    /** Plans and test shapes are laid out from (0, 0), which on the globe is a spot in the open sea. */
    private static boolean isDrawnFromTheOrigin(Envelope box, List<double[]> vertices) {
        boolean atCorner = (box.getMinX() == 0 || box.getMaxX() == 0) && (box.getMinY() == 0 || box.getMaxY() == 0);
        boolean atCentre = box.getMinX() == -box.getMaxX() && box.getMinY() == -box.getMaxY();
        return atCorner || atCentre || vertices.stream().anyMatch(vertex -> vertex[0] == 0 && vertex[1] == 0);
    }
}
