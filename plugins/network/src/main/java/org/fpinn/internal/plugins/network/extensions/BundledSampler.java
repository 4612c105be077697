package org.fpinn.internal.plugins.network.extensions;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Embedding;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.sampling.SamplingFocus;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;
import org.fpinn.spi.network.CollocationPoint;
import org.fpinn.spi.network.PointSampler;
import org.fpinn.spi.network.SamplerContext;
import org.fpinn.spi.network.SamplerType;

/** The bundled samplers. */
public abstract class BundledSampler extends OptionlessExtension implements SamplerType<OptionlessExtension.None> {
    /** The name of the tensor that holds the {@link KeptPoints}. */
    public static final String KEPT = "kept";

    /** The branch of the planning random streams that is used to probe the source. */
    private static final int FOCUS_STREAM = 4;

    private final Sampling spread;

    private BundledSampler(String name, String description, Sampling spread) {
        super(name, description);
        this.spread = spread;
    }

    /** {@return the distribution that is used in place of a sampler to estimate the cost of a step} */
    public static Sampling spreadOf(SamplerType<?> type) {
        return type instanceof BundledSampler bundled ? bundled.spread : Sampling.MIXED;
    }

    @Override
    public PointSampler create(None options, SamplerContext context, Map<String, Tensor> state) {
        Problem problem = context.problem();
        TimeFactor clock = TimeFactor.of(problem.equation(), context.rate());
        Streams streams = Streams.of(context.seed(), Streams.Purpose.PLANNING).branch(FOCUS_STREAM);
        SamplingFocus focus = spread == Sampling.MIXED
                ? SamplingFocus.of(problem, context.wavenumber(), clock, streams)
                        .reaching(context.reach())
                : SamplingFocus.USUAL;
        var embedding = new Embedding(problem.domain(), context.axes(), context.stretch());
        KeptPoints kept = state.containsKey(KEPT)
                ? KeptPoints.read(Tensor.read(state, KEPT, -1), problem.domain().dimension())
                : KeptPoints.NONE;
        // Runs stored in format 1 have a reach of 1. They did not keep points, and they do not when they are resumed.
        boolean keeps = spread == Sampling.MIXED && context.reach() > 1;
        return new Keeping(new Sampler(embedding, spread, clock, focus, context.margin()), keeps, kept);
    }

    /** Starts a batch with any points that are kept from the last batch, and fills the rest with fresh points. */
    private record Keeping(Sampler fresh, boolean adapts, KeptPoints kept) implements PointSampler {
        @Override
        public Placement batch(RandomGenerator random, int count) {
            Placement drawn = fresh.batch(random);
            return (index, point, own) -> {
                if (index < kept.places().size()) {
                    kept.move(index, point);
                } else {
                    drawn.place(index, point, own);
                }
            };
        }

        @Override
        public PointSampler after(
                List<? extends CollocationPoint> points, double[] residuals, double[] others, RandomGenerator random) {
            return new Keeping(fresh, adapts, KeptPoints.of(points, residuals, others, random));
        }

        @Override
        public boolean coversWindowStart() {
            return true;
        }

        @Override
        public Map<String, Tensor> state() {
            return Map.of(KEPT, kept.tensor());
        }
    }

    /** {@code sampling: mixed}. */
    public static final class Mixed extends BundledSampler {
        public Mixed() {
            super(
                    "mixed",
                    "Spreads points by volume and by radius, with more near the boundary, corners, a narrow source and time 0."
                            + " Points with large residuals stay for the next step.",
                    Sampling.MIXED);
        }
    }

    /** {@code sampling: uniform-radius}. */
    public static final class UniformRadius extends BundledSampler {
        public UniformRadius() {
            super(
                    "uniform-radius",
                    "On a ball, draws a uniform direction and a uniform radius, as the paper does. On other domains, draws by volume.",
                    Sampling.UNIFORM_RADIUS);
        }
    }

    /** {@code sampling: volume}. */
    public static final class Volume extends BundledSampler {
        public Volume() {
            super("volume", "Draws points uniformly by volume.", Sampling.VOLUME);
        }
    }
}
