package org.fpinn.internal.plugins.network.cpu;

import java.util.Arrays;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;

/**
 * The backend that uses the processor's SIMD units. Each row is computed by one worker, so no sum depends on the number
 * of workers.
 */
public final class CpuBackend implements Backend {
    /** The most Jacobian elements that are stored (256 MB), unless the Gram matrix is requested. */
    private static final int MOST_STORED = 1 << 25;

    /** The number of entries (network evaluations) that makes a work item large enough to hand to a worker. */
    private static final int ENTRIES_AN_ITEM = 512;

    private final Workers workers;
    private final Pass[] passes;
    private final Weights weights;
    private final CpuJacobian jacobian;

    /** Makes a backend that uses this many threads, counting the caller's. */
    public CpuBackend(NetworkShape shape, Activation activation, int threads) {
        this(shape, activation, new Workers(threads), MOST_STORED);
    }

    CpuBackend(NetworkShape shape, Activation activation, Workers workers, int mostStored) {
        this.workers = workers;
        ParameterLayout layout = new ParameterLayout(shape);
        passes = new Pass[workers.count()];
        Arrays.setAll(passes, _ -> new Pass(layout, activation, workers.kernels()));
        weights = new Weights(layout);
        jacobian = new CpuJacobian(layout, workers, passes, mostStored);
    }

    @Override
    public String device() {
        return workers.describe();
    }

    @Override
    public void evaluate(Batch batch, double[] parameters, double[] values) {
        int size = batch.size();
        long entries = 1;
        for (int row = 0; row < size; row++) {
            entries += Tile.linesOf(batch.row(row));
        }
        int rows = Math.clamp((long) ENTRIES_AN_ITEM * size / entries, 1, ENTRIES_AN_ITEM);
        weights.load(parameters, batch, workers);
        workers.forEach(
                Math.ceilDiv(size, rows),
                (item, worker) -> passes[worker].evaluate(
                        batch, item * rows, Math.min(size, (item + 1) * rows), weights, values));
    }

    @Override
    public Jacobian differentiate(Batch batch, double[] parameters, double[] values) {
        jacobian.reset(batch, parameters, values);
        return jacobian;
    }

    @Override
    public void close() {
        workers.close();
    }
}
