package org.fpinn.internal.plugins.network.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.fpinn.internal.plugins.network.cpu.CpuBackend;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.geometry.SharedDirections;
import org.fpinn.spi.Activation;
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
    private final NetworkShape shape;
    private final int field;
    private final Assembler assembler;
    private final Rows rows;
    private final List<SamplePoint> points = new ArrayList<>();
    private @Nullable SharedDirections shared;

    NetworkEvaluator(
            TrialFunction trial,
            NetworkShape shape,
            Activation activation,
            double[] parameters,
            @Nullable WeightChange change,
            int field,
            int threads) {
        this.shape = shape;
        this.field = field;
        this.change = change;
        this.trial = trial;
        this.parameters = parameters;
        workers = new Workers(threads);
        backend = new CpuBackend(shape, activation, threads);
        assembler = new Assembler(trial, shape, workers, Assembler.Weighting.NONE, OptionalInt.of(field));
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
        assembler.values(at, field, rows);
        return evaluate();
    }

    /** {@return one estimate of the residuals of this field's equation} */
    double[] residuals(LeftSides sides, List<SamplePoint> at, Streams streams) {
        return residuals(assembler, sides, at, streams);
    }

    /** {@return one estimate of the residuals that training sees, under {@link Assembler.Weighting#FULL}} */
    public double[] weightedResiduals(LeftSides sides, List<SamplePoint> at, Streams streams) {
        return residuals(new Assembler(trial, shape, workers, Assembler.Weighting.FULL), sides, at, streams);
    }

    private double[] residuals(Assembler own, LeftSides sides, List<SamplePoint> at, Streams streams) {
        if (shared == null) {
            shared = new SharedDirections(trial.embedding(), sides.sharedDirections());
        }
        own.residuals(
                sides,
                own.forms(sides, at, new Assembler.Present(rows, shared, _ -> evaluate()), false, 0),
                shared,
                streams,
                rows);
        return evaluate();
    }

    private double[] evaluate() {
        return change == null ? rows.evaluate(backend, parameters) : change.apply(backend, rows, parameters);
    }

    /** {@return the mean number of network evaluations in a row of the last batch} */
    public double meanEntries() {
        return rows.meanEntries();
    }

    @Override
    public void close() {
        backend.close();
        workers.close();
    }
}
