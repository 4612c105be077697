package org.fpinn.internal.plugins.features;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.fpinn.spi.Domain;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Intervals;
import org.fpinn.spi.Option;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Ray;
import org.fpinn.spi.Reaction;
import org.jspecify.annotations.Nullable;

/** The features {@code initial-layer}. */
public final class InitialLayerType implements FeaturesType<InitialLayerType.Options> {
    /** This many radii from the boundary, data that vanish like a root are already below the least jump. */
    private static final double NEARLY_THERE = 1e-9;

    private static final double LEAST_JUMP = 1e-3;

    private static final int PROBES = 64;

    /** The features' keys. */
    public record Options(
            @Option(
                    help =
                            "Whether the initial data jump to the exterior data at the boundary; found from the data if absent.")
            @Nullable
            Boolean jump) {}

    @Override
    public String name() {
        return "initial-layer";
    }

    @Override
    public String description() {
        return "The layer that grows from the boundary at time 0, and the decay of the initial data.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    /** There is no layer if all the data start from zero. */
    @Override
    public boolean appliesTo(FeatureContext context) {
        Problem problem = context.problem();
        if (problem.equation().time() == null) {
            return false;
        }
        if (!problem.initial().isZero()
                || !problem.exterior().isZero()
                || problem.equation().terms().stream().anyMatch(term -> term.operator() instanceof Reaction)) {
            return true;
        }
        RandomGenerator random = new SplittableRandom(0);
        double[] x = new double[problem.domain().dimension()];
        for (int i = 0; i < PROBES; i++) {
            problem.domain().sample(random, x);
            if (problem.source().value(x, 0) != 0) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Options resolve(Options options, FeatureContext context) {
        return options.jump() == null ? new Options(jumps(context.problem())) : options;
    }

    @Override
    public Features create(Options options, FeatureContext context) {
        Problem problem = context.problem();
        return new InitialLayer(
                context.order(),
                !problem.initial().isZero(),
                Boolean.TRUE.equals(resolve(options, context).jump()),
                !problem.exterior().isZero());
    }

    /** A gap that does not shrink as the boundary comes near is a jump. */
    private static boolean jumps(Problem problem) {
        Domain domain = problem.domain();
        RandomGenerator random = new SplittableRandom(0);
        Intervals intervals = new Intervals();
        double size = 0;
        double gap = 0;
        for (int i = 0; i < PROBES; i++) {
            double[] x = new double[domain.dimension()];
            domain.sample(random, x);
            double[] direction = new double[x.length];
            direction[i % x.length] = random.nextBoolean() ? 1 : -1;
            domain.intersect(Ray.of(domain, x, direction), intervals);
            double exit = intervals.end(intervals.home());
            double inside =
                    problem.initial().value(along(x, direction, Math.max(0, exit - NEARLY_THERE * domain.radius())), 0);
            double outside = problem.exterior().value(along(x, direction, exit + NEARLY_THERE * domain.radius()), 0);
            size += Math.abs(problem.initial().value(x, 0)) + Math.abs(outside);
            gap += Math.abs(inside - outside);
        }
        return gap > LEAST_JUMP * size;
    }

    private static double[] along(double[] x, double[] direction, double distance) {
        double[] moved = new double[x.length];
        Arrays.setAll(moved, i -> x[i] + distance * direction[i]);
        return moved;
    }
}
