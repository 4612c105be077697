package org.fpinn.internal.plugins.chord;

import org.fpinn.internal.plugins.sampling.Frames;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.SchemeContext;

/** The counts of nodes and lines, as in {@link ChordType.Options}. */
record Resolution(int nodes, int panelNodes, int angles, int directions) {
    /** {@return counts that resolve the data} The spectral rule is exact to more digits, so it gets more lines too. */
    static Resolution of(SchemeContext context) {
        int dimension = context.domain().dimension();
        double wavenumber = context.wavenumber();
        boolean spectral = Chord.kernels(context)
                .allMatch(kernel -> kernel.isPresent() && SpectralRule.applies(kernel.get(), context));
        double finer = context.fine() ? 1.5 : 1;
        // An interval has one line, so there nodes are cheap and no average over lines hides their error.
        double perLine = dimension == 1
                ? 30 + 7 * wavenumber
                : 9 + wavenumber * (dimension == 2 ? 2.5 + 0.07 * wavenumber : 1.68);
        int nodes = (int) Math.ceil(finer * perLine);
        int panelNodes = (context.fine() ? 7 : 5) + (dimension == 1 ? 3 : 0);
        int rank = context.symmetryRank().orElse(dimension);
        // Sideways variation is felt less in higher dimensions, where a line's cosine with any one axis is small.
        double sideways = wavenumber * Math.sqrt(2.0 / Math.max(dimension, 2));
        int angles = (int) Math.ceil(finer * ((spectral ? 1.8 : 2.4) + 0.5 * sideways));
        int directions;
        if (dimension == 1 || rank == 0) {
            directions = 1;
        } else if (dimension == 2) {
            directions = (int)
                    Math.ceil(spectral ? Math.min(7 + 1.8 * wavenumber, 14 + 0.7 * wavenumber) : 8 + 0.5 * wavenumber);
        } else if (!context.domain().isBall()
                || !Chord.kernels(context)
                        .allMatch(kernel -> kernel.map(Kernel::isIsotropic).orElse(true))) {
            directions = dimension <= Frames.MOST_DIMENSIONS ? dimension * Math.ceilDiv(9, dimension) : 16;
        } else if (rank < dimension) {
            // At wavenumber w, m Gauss nodes in the square of the axial part err by about w^4m (2m)! / (4m)!.
            int parts = (int) Math.ceil(0.7 + 2 * context.axialWavenumber());
            int lines = Directions.linesForEachPart(rank, parts > 1);
            directions = rank == 1
                    ? Math.max((int) Math.ceil(1.2 + 0.4 * sideways), Math.min(parts, 12))
                    : lines * Math.min(parts, Math.max(2, 12 / lines));
        } else if (dimension == 3) {
            directions = (int) Math.ceil(spectral ? 3 + 0.4 * wavenumber : 3);
        } else {
            directions = dimension <= (spectral ? 13 : 5) ? dimension - 1 : 4;
        }
        if (context.fine() && directions > 1) {
            directions *= dimension == 2 && !spectral ? 4 : 2;
        }
        return new Resolution(nodes, panelNodes, angles, directions);
    }
}
