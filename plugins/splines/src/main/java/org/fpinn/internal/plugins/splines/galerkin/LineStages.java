package org.fpinn.internal.plugins.splines.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Kernel;

/**
 * A sequence of ever finer quadrature rules for the mean over all lines through a point. In the plane, each stage
 * bisects the angles between the earlier lines. In three dimensions, each stage is a new product of a Gauss rule and
 * equal angles on a hemisphere.
 */
final class LineStages {
    private static final int FIRST_IN_THE_PLANE = 6;

    /**
     * The last stage has 1,536 lines in the plane. The kink that a corner causes then leaves an error of about 1e-7.
     */
    private static final int STAGES_IN_THE_PLANE = 9;

    private static final int[] LATITUDES = {2, 3, 4, 6};

    private LineStages() {}

    static int stages(int dimension) {
        return dimension == 2 ? STAGES_IN_THE_PLANE : LATITUDES.length;
    }

    /** {@return the weight that a new stage gives to the sum over the earlier stages} */
    static double kept(int dimension) {
        return dimension == 2 ? 0.5 : 0;
    }

    /** {@return how many lines the rule has at a stage} */
    static int count(int dimension, int stage) {
        return dimension == 2 ? FIRST_IN_THE_PLANE << stage : 4 * LATITUDES[stage] * LATITUDES[stage];
    }

    /**
     * {@return the lines that a stage adds}
     *
     * @param index rotates the lines, so that those of consecutive points fill each other's gaps
     */
    static List<Kernel.Line> added(int dimension, int stage, long index) {
        return dimension == 2 ? inThePlane(stage, (index + 1) * (Math.sqrt(5) - 1) / 2 % 1) : inSpace(stage, index);
    }

    private static List<Kernel.Line> inThePlane(int stage, double shift) {
        int count = count(2, Math.max(stage - 1, 0));
        List<Kernel.Line> lines = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double angle = Math.PI * (shift / FIRST_IN_THE_PLANE + (stage == 0 ? k : k + 0.5) / count);
            lines.add(new Kernel.Line(new double[] {Math.cos(angle), Math.sin(angle)}, 1.0 / count(2, stage)));
        }
        return lines;
    }

    private static List<Kernel.Line> inSpace(int stage, long index) {
        RandomGenerator random = new SplittableRandom(index * LATITUDES.length + stage);
        List<double[]> frame = new ArrayList<>();
        while (frame.size() < 3) {
            double[] axis = new double[3];
            Vectors.drawUnit(random, frame, axis);
            frame.add(axis);
        }
        GaussRule gauss = GaussRule.legendre(2 * LATITUDES[stage]);
        int around = 2 * gauss.size();
        List<Kernel.Line> lines = new ArrayList<>();
        for (int ring = 0; ring < LATITUDES[stage]; ring++) {
            double height = 2 * gauss.node(ring) - 1;
            double radius = Math.sqrt(1 - height * height);
            for (int k = 0; k < around; k++) {
                double angle = Math.PI * (2 * k + ring) / around;
                double[] direction = new double[3];
                Arrays.setAll(
                        direction,
                        i -> height * frame.get(0)[i]
                                + radius * (Math.cos(angle) * frame.get(1)[i] + Math.sin(angle) * frame.get(2)[i]));
                lines.add(new Kernel.Line(direction, 2 * gauss.weight(ring) / around));
            }
        }
        return lines;
    }
}
