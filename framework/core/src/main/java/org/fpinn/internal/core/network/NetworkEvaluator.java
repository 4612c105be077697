package org.fpinn.internal.core.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fpinn.internal.core.base.Streams;
import org.fpinn.internal.core.cpu.CpuBackend;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.geometry.SamplePoint;
import org.fpinn.internal.core.geometry.SharedDirections;
import org.fpinn.internal.core.stencil.LeftSide;
import org.fpinn.spi.Backend;
import org.fpinn.spi.NetworkShape;
import org.jspecify.annotations.Nullable;

/** Evaluates a trained network and its residuals on the processor, a batch at a time. */
public final class NetworkEvaluator implements AutoCloseable {
    private final TrialFunction trial;
    private final double[] parameters;
    private final @Nullable WeightChange change;
    private final Workers workers;
    private final Backend backend;
    private final Assembler assembler;
    private final Rows rows;
    private final List<SamplePoint> points = new ArrayList<>();
    private @Nullable SharedDirections shared;

    NetworkEvaluator(
            TrialFunction trial, NetworkShape shape, double[] parameters, @Nullable WeightChange change, int threads) {
        this.change = change;
        this.trial = trial;
        this.parameters = parameters;
        workers = new Workers(threads);
        backend = new CpuBackend(shape, threads);
        assembler = new Assembler(trial, shape, workers);
        rows = new Rows(shape);
    }

    public Workers workers() {
        return workers;
    }

    /** {@return the points with given indices, valid until the next call} */
    List<SamplePoint> locate(double[][] places, double[] times, int[] indices) {
        while (points.size() < indices.length) {
            points.add(new SamplePoint(trial.embedding()));
        }
        workers.forEach(indices.length, (i, worker) -> points.get(i).moveTo(places[indices[i]], times[indices[i]]));
        return points.subList(0, indices.length);
    }

    double[] values(List<SamplePoint> at) {
        assembler.values(at, rows);
        return evaluate();
    }

    public Assembler.Pointwise pointwise(LeftSide leftSide, List<SamplePoint> at) {
        return assembler.pointwise(leftSide, at, () -> values(at));
    }

    /** {@return one estimate of the residuals, each times its factor} */
    public double[] residuals(LeftSide leftSide, List<SamplePoint> at, Assembler.Pointwise pointwise, Streams streams) {
        if (shared == null) {
            shared = new SharedDirections(trial.embedding(), leftSide.scheme().sharedDirections());
        }
        assembler.residuals(leftSide, at, pointwise, shared, streams, rows);
        return evaluate();
    }

    /** {@return the same, each times its {@link TrialFunction#residualFactor}} */
    public double[] weightedResiduals(LeftSide leftSide, List<SamplePoint> at, Streams streams) {
        Assembler.Pointwise pointwise = pointwise(leftSide, at);
        Arrays.setAll(pointwise.factors(), i -> trial.residualFactor(at.get(i)));
        return residuals(leftSide, at, pointwise, streams);
    }

    private double[] evaluate() {
        return change == null ? rows.evaluate(backend, parameters) : change.apply(backend, rows, parameters);
    }

    /** {@return the size of the last rows} */
    public double meanEntries() {
        return rows.meanEntries();
    }

    @Override
    public void close() {
        backend.close();
        workers.close();
    }
}
