package org.fpinn.internal.runtime.plot;

/** Colours for the numbers from 0 to 1. */
enum Palette {
    /** Nine evenly spaced colours of viridis, by van der Walt and Smith. It stays in order when printed in grey. */
    RISING(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),

    /** Blue below the middle and red above. */
    SIGNED(0x14467f, 0x3f86bd, 0xa3cbe2, 0xf7f7f7, 0xf5b394, 0xcf5546, 0x7d0c22);

    @SuppressWarnings("ImmutableEnumChecker") // The array is never written or handed out.
    private final int[] stops;

    Palette(int... stops) {
        this.stops = stops;
    }

    /** {@return the colour of a number, or of the nearer end for one outside the range} NaN is grey. */
    int colour(double share) {
        if (Double.isNaN(share)) {
            return 0xb0b0b0;
        }
        double place = Math.clamp(share, 0, 1) * (stops.length - 1);
        int below = Math.min((int) place, stops.length - 2);
        int colour = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            int to = (stops[below + 1] >> shift) & 0xff;
            colour |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return colour;
    }
}
