package org.fpinn.internal.plugins.tornadovm.kernels;

/**
 * What a product does with its results for two neighbouring entries, before they are stored.
 *
 * <p>Each entry has one more column, the bias unit: 1 for a point, and 0 for the rates of change of the entry before it.
 */
final class Activations {
    /** From here on, tanh is 1 to the last bit. */
    private static final double SATURATION = 19.5;

    private Activations() {}

    /**
     * Lambert's continued fraction for {@code tanh(z/16)}, cut after ten terms, and then four times {@code tanh 2y = 2 tanh y / (1 + tanh^2 y)}. It
     * errs by a few units in the last place, takes one division, and leaves nothing to a driver's own functions.
     */
    static double tanh(double z) {
        double y = (z > SATURATION ? SATURATION : z < -SATURATION ? -SATURATION : z) / 16;
        double s = y * y;
        double n = y * (654729075 + s * (91891800 + s * (2837835 + s * (25740 + s * 55))));
        double d = 654729075 + s * (310134825 + s * (18918900 + s * (315315 + s * (1485 + s))));
        double n2 = 2 * n * d;
        double d2 = n * n + d * d;
        double n4 = 2 * n2 * d2;
        double d4 = n2 * n2 + d2 * d2;
        double n8 = 2 * n4 * d4;
        double d8 = n4 * n4 + d4 * d4;
        return 2 * n8 * d8 / (n8 * n8 + d8 * d8);
    }

    /** Stores {@code h = tanh z} at an address, and a step further on the same for a point, or {@code (1 - h^2) z'} for a rate. */
    static void activate(double[] memory, int address, int step, double z, double oddZ, double oddUnit) {
        double h = tanh(z);
        double oddH = tanh(oddZ);
        memory[address] = h;
        memory[address + step] = oddUnit == 0 ? (1 - h * h) * oddZ : oddH;
    }

    /**
     * Replaces the units h by the derivatives in z, given those g in the units: {@code (1 - h^2) g}. A rate h' depends on its point's z
     * too, which adds {@code -2 h h' g'} to the point's.
     */
    static void pullBack(double[] memory, int address, int step, double g, double oddG, double oddUnit) {
        double h = memory[address];
        double oddH = memory[address + step];
        double oddPoint = oddUnit == 0 ? h : oddH;
        memory[address] = (1 - h * h) * g - (1 - oddUnit) * 2 * h * oddH * oddG;
        memory[address + step] = (1 - oddPoint * oddPoint) * oddG;
    }

    /**
     * Stores {@code h = sin z} at an address, and a step further on the same for a point, or {@code cos z z'} for a rate.
     *
     * <p>The units do not determine {@code cos z}, so each one's derivative in its point's z is stored too, at an offset
     * from it: {@code cos z} for a point, and {@code -sin z z'} for a rate. With the offset 0, the units overwrite them.
     */
    static void activateSine(
            double[] memory, int address, int step, int slopes, double z, double oddZ, double oddUnit) {
        double h = Sine.sin(z);
        double slope = Sine.cos(z);
        double oddH = Sine.sin(oddZ);
        double oddSlope = Sine.cos(oddZ);
        memory[address + slopes] = slope;
        memory[address + slopes + step] = oddUnit == 0 ? -h * oddZ : oddSlope;
        memory[address] = h;
        memory[address + step] = oddUnit == 0 ? slope * oddZ : oddH;
    }

    /**
     * Replaces the units of a sine by the derivatives in z, given those g in the units: {@code cos z g}. A rate adds
     * {@code -sin z z' g'} to its point's.
     */
    static void pullBackSine(
            double[] memory, int address, int step, int slopes, double g, double oddG, double oddUnit) {
        double slope = memory[address + slopes];
        double oddSlope = memory[address + slopes + step];
        memory[address] = slope * g + (1 - oddUnit) * oddSlope * oddG;
        memory[address + step] = (oddUnit == 0 ? slope : oddSlope) * oddG;
    }
}
