package org.fpinn.internal.plugins.network.training;

import java.util.ArrayList;
import java.util.List;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.internal.plugins.network.trial.TrialFunction;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Checked;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.TimeFactor;
import org.fpinn.spi.Domain;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.network.PointSampler;
import org.fpinn.spi.network.SamplerContext;

/** The collocation points of one batch. A sampler places them, and this class checks what the sampler did. */
final class Collocation {
    /**
     * In a later time window, one point in this many is moved to the window's start, where it matches the network to
     * the final values of the previous window.
     */
    private static final int START_STRIDE = 5;

    private final TrialFunction trial;
    private final double margin;
    private final List<SamplePoint> points = new ArrayList<>();

    Collocation(TrialFunction trial, double margin) {
        this.trial = trial;
        this.margin = margin;
    }

    static SamplerContext context(TrialFunction trial, Settings settings, double reach) {
        TimeFactor clock = trial.clock();
        return new SamplerContext(
                trial.likeness(),
                clock == null ? 0 : clock.start(),
                settings.training().margin(),
                trial.embedding().axes(),
                trial.embedding().stretch(),
                reach,
                trial.scales().rate(),
                trial.scales().wavenumber(),
                settings.seed());
    }

    /** {@return a new batch, which is valid until the next call} */
    List<SamplePoint> draw(PointSampler sampler, int count, Streams streams, Workers workers) {
        while (points.size() < count) {
            points.add(new SamplePoint(trial.embedding()));
        }
        TimeFactor clock = trial.clock();
        double start = clock == null ? 0 : clock.start();
        PointSampler.Placement placement = sampler.batch(streams.branch(-1).random(), count);
        workers.forEach(count, (index, _) -> {
            SamplePoint point = points.get(index);
            placement.place(index, point, streams.branch(index).random());
            requireUsable(point);
            if (start > 0 && !sampler.coversWindowStart() && index % START_STRIDE == 0) {
                point.moveTo(point.coordinates(), start);
            }
        });
        return points.subList(0, count);
    }

    private void requireUsable(SamplePoint point) {
        Domain domain = trial.embedding().domain();
        TimeFactor clock = trial.clock();
        double t = point.time();
        if (!domain.contains(point) || (margin > 0 && domain.distance(point) < margin * domain.radius())) {
            throw refusal(point, margin > 0 ? "outside the domain or within training.margin" : "outside the domain");
        }
        // The end of a window is computed as a sum, which may round upwards.
        if (!(clock == null ? t == 0 : t > 0 && t >= clock.start() && t <= Math.nextUp(clock.until()))) {
            throw refusal(point, "outside the interval of time");
        }
    }

    private static InvalidOptionException refusal(SamplePoint point, String where) {
        return new InvalidOptionException(
                "training.sampling",
                "the sampler put a point " + where + ", at " + Checked.place(point.coordinates(), point.time()));
    }
}
