package org.fpinn.internal.plugins.qemc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.fpinn.internal.plugins.sampling.Directions;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Option;
import org.fpinn.spi.Scheme;
import org.fpinn.spi.SchemeContext;
import org.fpinn.spi.SchemeType;
import org.jspecify.annotations.Nullable;

/** The scheme {@code qe-mc}. */
public final class QuadratureEnhancedType implements SchemeType<QuadratureEnhancedType.Options> {
    private static final int PAPER_DIRECTIONS = 64;
    private static final int PAPER_EXTERIOR_DIRECTIONS = 256;

    /** On data that hardly oscillate, these leave a few percent of noise, which training averages. More only slow the step. */
    private static final int LEAST_LINES = 8;

    /** The lines' noise grows with the data's oscillation, so each radian over a radius gets this many. */
    private static final int LINES_A_RADIAN = 5;

    /** Where the three parts get their directions. */
    public enum DirectionSampling {
        SHARED,
        SEPARATE
    }

    public record Options(
            @Option(
                    help =
                            "Whether the three parts share their lines, or each draws its own directions as the paper prints it. It is shared unless a count of directions is given.")
            @Nullable
            DirectionSampling sampling,

            @Option(
                    help =
                            "With shared sampling, the lines through a point. Chosen from the data if absent, and then at least 8.",
                    atLeast = 1,
                    atMost = 100_000)
            @Nullable
            Integer lines,

            @Option(
                    help = "With separate sampling, the directions in the near field; 64 by default.",
                    atLeast = 1,
                    atMost = 100_000)
            @Nullable
            Integer nearDirections,

            @Option(
                    help = "The number of Gauss-Jacobi nodes on each side of a near-field direction.",
                    byDefault = "8",
                    atLeast = 1,
                    atMost = 512)
            int nearNodes,

            @Option(
                    help = "With separate sampling, the directions in the interior far field; 64 by default.",
                    atLeast = 1,
                    atMost = 100_000)
            @Nullable
            Integer farDirections,

            @Option(
                    help = "The number of Gauss nodes in each panel of the far field.",
                    byDefault = "10",
                    atLeast = 1,
                    atMost = 512)
            int farNodes,

            @Option(
                    help = "With separate sampling, the directions in the exterior far field; 256 by default.",
                    atLeast = 1,
                    atMost = 100_000)
            @Nullable
            Integer exteriorDirections) {
        /** Every stored run of release 1.0 names its counts of directions, and so keeps the printed scheme. */
        public Options {
            boolean counted = nearDirections != null || farDirections != null || exteriorDirections != null;
            sampling = requireNonNullElse(sampling, counted ? DirectionSampling.SEPARATE : DirectionSampling.SHARED);
            if (sampling == DirectionSampling.SHARED && counted) {
                throw new InvalidOptionException(
                        "sampling",
                        "shared sampling has one count, lines; remove the keys that end in -directions, or set sampling to separate");
            }
            if (sampling == DirectionSampling.SEPARATE) {
                if (lines != null) {
                    throw new InvalidOptionException(
                            "lines",
                            "separate sampling counts its directions with the keys that end in -directions; give either those or lines");
                }
                nearDirections = requireNonNullElse(nearDirections, PAPER_DIRECTIONS);
                farDirections = requireNonNullElse(farDirections, PAPER_DIRECTIONS);
                exteriorDirections = requireNonNullElse(exteriorDirections, PAPER_EXTERIOR_DIRECTIONS);
            }
        }
    }

    @Override
    public String name() {
        return "qe-mc";
    }

    @Override
    public String description() {
        return "QE-MC-fPINN: Gauss rules split at the boundary, along random directions.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Options resolve(Options options, SchemeContext context) {
        return options.sampling() == DirectionSampling.SEPARATE
                ? options
                : new Options(
                        options.sampling(),
                        lines(options, context),
                        null,
                        options.nearNodes(),
                        null,
                        options.farNodes(),
                        null);
    }

    @Override
    public Scheme create(Options options, SchemeContext context) {
        if (options.sampling() == DirectionSampling.SHARED) {
            return new SharedLines(lines(options, context), options.nearNodes(), options.farNodes(), context);
        }
        return new SeparateDirections(
                requireNonNull(options.nearDirections()),
                options.nearNodes(),
                requireNonNull(options.farDirections()),
                options.farNodes(),
                requireNonNull(options.exteriorDirections()),
                context.domain(),
                context.exteriorData());
    }

    private static int lines(Options options, SchemeContext context) {
        int wanted = Math.max(LEAST_LINES, (int) Math.ceil(LINES_A_RADIAN * context.wavenumber()));
        return requireNonNullElse(
                options.lines(), Directions.inWholeFrames(context.domain().dimension(), wanted));
    }
}
