package org.fpinn.internal.plugins.chord;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.sampling.Frames;
import org.fpinn.spi.GaussRule;
import org.fpinn.spi.Kernel;
import org.fpinn.spi.Ray;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.Stencil;

/** Chooses the lines through a point, with shares that sum to 1 for a kernel of weight 1. */
final class LineChoice {
    private static final int LEAST_SHARED = 128;

    private final int dimension;
    private final boolean ball;
    private final OptionalInt rank;
    private final int count;
    private final int angles;

    /** Shared directions are cheap, but their noise is the same at every point if u varies along all axes. */
    private final boolean sharing;

    /** Receives lines. */
    interface Receiver {
        void line(Ray ray, double share);
    }

    LineChoice(SchemeContext context, Resolution resolution) {
        dimension = context.domain().dimension();
        ball = context.domain().isBall();
        rank = context.symmetryRank();
        count = resolution.directions();
        angles = resolution.angles();
        sharing = rank.isEmpty() && !Resolution.variesEverywhere(context);
    }

    int shared() {
        return sharing && dimension > Frames.MOST_DIMENSIONS ? Math.max(LEAST_SHARED, count) : 0;
    }

    void forEach(Kernel kernel, Stencil stencil, Receiver receiver) {
        Receiver weighted =
                kernel.isIsotropic() ? receiver : (ray, share) -> receiver.line(ray, share * kernel.weight(ray));
        if (!kernel.lines().isEmpty()) {
            listed(kernel.lines(), stencil, receiver);
        } else if (rank.isPresent()) {
            symmetric(stencil, weighted);
        } else if (ball
                && dimension > 2
                && kernel.isIsotropic()
                && stencil.point().squaredRadius() > 0) {
            aroundRadius(stencil, receiver);
        } else {
            List<Ray> rays = random(stencil, List.of());
            rays.forEach(ray -> weighted.line(ray, 1.0 / rays.size()));
        }
    }

    /** Takes all of a kernel's own lines if they are few, and otherwise a systematic sample in proportion to weight. */
    private void listed(List<Kernel.Line> lines, Stencil stencil, Receiver receiver) {
        int taken = Math.max(count, Frames.MOST_DIMENSIONS);
        if (lines.size() <= taken) {
            lines.forEach(line -> receiver.line(stencil.ray(line.direction()), line.weight()));
            return;
        }
        double spacing = lines.stream().mapToDouble(Kernel.Line::weight).sum() / taken;
        double position = stencil.random().nextDouble();
        for (Kernel.Line line : lines) {
            position += line.weight() / spacing;
            double hits = Math.floor(position);
            if (hits > 0) {
                receiver.line(stencil.ray(line.direction()), hits * spacing);
                position -= hits;
            }
        }
    }

    /** Puts the cosine with the radius at Gauss nodes, whose symmetry cancels every odd term. */
    private void aroundRadius(Stencil stencil, Receiver receiver) {
        GaussRule squares = GaussRule.jacobi(angles, -0.5, (dimension - 3) / 2.0);
        List<double[]> radius = shared() > 0 ? List.of() : List.of(Frames.unit(stencil.frameOffset()));
        for (int i = 0; i < angles; i++) {
            double cosine = Math.sqrt(squares.node(i));
            List<Ray> rays = random(stencil, radius);
            for (Ray ray : rays) {
                double share = squares.share(i) / (2 * rays.size());
                receiver.line(stencil.tilt(ray, cosine), share);
                receiver.line(stencil.tilt(ray, -cosine), share);
            }
        }
    }

    private List<Ray> random(Stencil stencil, List<double[]> across) {
        if (shared() == 0) {
            return Frames.spread(dimension, across, count, stencil::random).stream()
                    .map(stencil::ray)
                    .toList();
        }
        int first = stencil.random().nextInt(shared());
        return IntStream.range(0, count)
                .mapToObj(i -> stencil.sharedRay((first + i) % shared()))
                .toList();
    }

    /**
     * Under symmetry of rank k, a direction is {@code c e + sqrt(1-c^2) (p w + sqrt(1-p^2) z)}. Here e is radial, w lies
     * in the k further dimensions that u can tell apart, and z stands for all the rest. The squares of c and p follow
     * beta distributions, and get Gauss rules. The count is shared between p and w.
     */
    private void symmetric(Stencil stencil, Receiver receiver) {
        int axes = rank.orElseThrow();
        double[] radial = Frames.unit(Arrays.copyOf(stencil.frameOffset(), axes + 1));
        GaussRule cosines = GaussRule.jacobi(angles, -0.5, (dimension - 3) / 2.0);
        int sines = Math.max(1, count / linesForEachPart(axes, count >= 12));
        for (int i = 0; i < angles; i++) {
            double cosine = Math.sqrt(cosines.node(i));
            if (axes == 0) {
                receiver.line(inFrame(stencil, radial, cosine, radial, 0), cosines.share(i));
                continue;
            }
            GaussRule parts = GaussRule.jacobi(sines, axes / 2.0 - 1, (dimension - axes - 3) / 2.0);
            for (int j = 0; j < sines; j++) {
                double sideways = Math.sqrt((1 - cosines.node(i)) * parts.node(j));
                List<double[]> lines =
                        Frames.spread(axes + 1, List.of(radial), Math.max(count / sines, 1), stencil::random);
                double share = cosines.share(i) * parts.share(j) / (2 * lines.size());
                for (double[] line : lines) {
                    receiver.line(inFrame(stencil, radial, cosine, line, sideways), share);
                    receiver.line(inFrame(stencil, radial, cosine, line, -sideways), share);
                }
            }
        }
    }

    /** {@return how many w go with each p} They are at least a frame, and in three dimensions can be an icosahedron. */
    static int linesForEachPart(int rank, boolean several) {
        return rank <= 1 ? 1 : rank == 3 && several ? 6 : Math.max(3, rank);
    }

    private static Ray inFrame(Stencil stencil, double[] radial, double cosine, double[] line, double sideways) {
        double[] components = new double[radial.length + 1];
        for (int i = 0; i < radial.length; i++) {
            components[i] = cosine * radial[i] + sideways * line[i];
        }
        components[radial.length] = Math.sqrt(Math.max(0, 1 - cosine * cosine - sideways * sideways));
        return stencil.frameRay(components);
    }
}
