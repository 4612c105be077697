package org.fpinn.internal.plugins.chord;

import org.fpinn.internal.plugins.sampling.Frames;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.SchemeContext;

/** The counts of nodes and lines, as in {@link ChordType.Options}. */
record Resolution(int nodes, int panelNodes, int angles, int directions) {
    /** A rule that checks a result takes this many times the nodes and angles, so that its own error does not show. */
    private static final double FINER = 1.5;

    /** The spectral rule's nodes: enough for smooth data to 1e-6, and a few for each radian along a chord. */
    private static final Count NODES = new Count(9, 1.68);

    /** A disc's chords cross more of the data, and faster data need more nodes for each radian. */
    private static final Count DISC_NODES_A_RADIAN = new Count(2.5, 0.07);

    /** An interval has one line, so there nodes are cheap and no average over lines hides their error. */
    private static final Count INTERVAL_NODES = new Count(30, 7);

    /** Panels of this size err by about 1e-5, below what a network reaches where they are needed. */
    private static final int PANEL_NODES = 5;

    /** The mean over a cosine converges like a Gauss rule; panels leave more to it than the spectral rule does. */
    private static final Count SPECTRAL_ANGLES = new Count(1.8, 0.5);

    private static final Count PANEL_ANGLES = new Count(2.4, 0.5);

    /** Equal angles in the plane converge fast. For fast data the second line takes over, since the cost would outgrow the gain. */
    private static final Count DISC_LINES = new Count(7, 1.8);

    private static final Count FAST_DISC_LINES = new Count(14, 0.7);
    private static final Count PLANE_LINES = new Count(8, 0.5);

    /** Lines around the radius in three dimensions, and across one axis of symmetry. */
    private static final Count BALL_LINES = new Count(3, 0.4);

    private static final Count AXIAL_LINES = new Count(1.2, 0.4);

    /** At wavenumber w, m Gauss nodes in the square of the axial part err by about w^4m (2m)! / (4m)!. */
    private static final Count AXIAL_PARTS = new Count(0.7, 2);

    /** Random lines gain only by their root, so more points are a better buy than more lines than these. */
    private static final int MOST_LINES = 12;

    private static final int LEAST_IN_FRAMES = 9;
    private static final int SHARED_LINES = 16;
    private static final int LINES_AN_ANGLE = 4;

    /**
     * Where u varies along every axis, the lines' noise is as large as the signal, and a whole frame cancels its leading part.
     * The nodes that it costs are saved along each line, since what is left of that noise is far above their error.
     */
    private static final int LARGEST_FRAME = 128;

    private static final Count FRAME_NODES = new Count(4, 0.7);
    private static final int FRAME_PANEL_NODES = 3;
    private static final int FRAME_ANGLES = 2;

    /** A count that grows linearly with a wavenumber. */
    private record Count(double least, double aRadian) {
        double at(double wavenumber) {
            return least + aRadian * wavenumber;
        }

        int count(double wavenumber) {
            return (int) Math.ceil(at(wavenumber));
        }
    }

    /** {@return counts that resolve the data} The spectral rule is exact to more digits, so it gets more lines too. */
    static Resolution of(SchemeContext context) {
        int dimension = context.domain().dimension();
        boolean spectral = Chord.kernels(context)
                .allMatch(kernel -> kernel.isPresent() && SpectralRule.applies(kernel.get(), context));
        double finer = context.fine() ? FINER : 1;
        if (variesEverywhere(context)) {
            int frame = context.domain().isBall() ? dimension - 1 : dimension;
            return new Resolution(
                    (int) Math.ceil(finer * FRAME_NODES.at(context.wavenumber())),
                    FRAME_PANEL_NODES + (context.fine() ? 2 : 0),
                    FRAME_ANGLES,
                    frame <= LARGEST_FRAME ? frame : LARGEST_FRAME / 4);
        }
        // Sideways variation is felt less in higher dimensions, where a line's cosine with any one axis is small.
        double sideways = context.wavenumber() * Math.sqrt(2.0 / Math.max(dimension, 2));
        int directions = directions(context, spectral, sideways);
        if (context.fine() && directions > 1) {
            directions *= dimension == 2 && !spectral ? 4 : 2;
        }
        return new Resolution(
                (int) Math.ceil(finer * nodes(dimension, context.wavenumber())),
                PANEL_NODES + (context.fine() ? 2 : 0) + (dimension == 1 ? 3 : 0),
                (int) Math.ceil(finer * (spectral ? SPECTRAL_ANGLES : PANEL_ANGLES).at(sideways)),
                directions);
    }

    /** {@return whether the trial function carries data that vary along every axis} */
    static boolean variesEverywhere(SchemeContext context) {
        return context.symmetryRank().isEmpty() && context.axialWavenumber() > 0;
    }

    private static double nodes(int dimension, double wavenumber) {
        return switch (dimension) {
            case 1 -> INTERVAL_NODES.at(wavenumber);
            case 2 -> new Count(NODES.least, DISC_NODES_A_RADIAN.at(wavenumber)).at(wavenumber);
            default -> NODES.at(wavenumber);
        };
    }

    private static int directions(SchemeContext context, boolean spectral, double sideways) {
        int dimension = context.domain().dimension();
        int rank = context.symmetryRank().orElse(dimension);
        double wavenumber = context.wavenumber();
        if (dimension == 1 || rank == 0) {
            return 1;
        }
        if (dimension == 2) {
            return spectral
                    ? Math.min(DISC_LINES.count(wavenumber), FAST_DISC_LINES.count(wavenumber))
                    : PLANE_LINES.count(wavenumber);
        }
        if (!context.domain().isBall()
                || !Chord.kernels(context)
                        .allMatch(kernel -> kernel.map(Kernel::isIsotropic).orElse(true))) {
            return dimension <= Frames.MOST_DIMENSIONS
                    ? dimension * Math.ceilDiv(LEAST_IN_FRAMES, dimension)
                    : SHARED_LINES;
        }
        if (rank < dimension) {
            int parts = AXIAL_PARTS.count(context.axialWavenumber());
            int lines = LineChoice.linesForEachPart(rank, parts > 1);
            return rank == 1
                    ? Math.max(AXIAL_LINES.count(sideways), Math.min(parts, MOST_LINES))
                    : lines * Math.min(parts, Math.max(2, MOST_LINES / lines));
        }
        // A whole frame around the radius is exact on quadratics, and is taken where it is affordable.
        int frame = dimension - 1;
        if (dimension == 3) {
            return BALL_LINES.count(spectral ? wavenumber : 0);
        }
        return frame <= (spectral ? MOST_LINES : LINES_AN_ANGLE) ? frame : LINES_AN_ANGLE;
    }
}
