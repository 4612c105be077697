package org.fpinn.internal.plugins.network.cpu;

import java.util.List;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.BackendType;
import org.fpinn.spi.NetworkShape;

/** The backend {@code cpu}, which supports every activation. */
public final class CpuBackendType implements BackendType<CpuBackendType.Options> {
    /** This backend has no options. */
    public record Options() {}

    @Override
    public String name() {
        return "cpu";
    }

    @Override
    public String description() {
        return "Runs on the processor's cores and SIMD units, with the same bits on any number of threads.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public Backend create(Options options, NetworkShape shape, int threads) {
        return create(options, shape, Activation.TANH, threads);
    }

    @Override
    public Backend create(Options options, NetworkShape shape, Activation activation, int threads) {
        return new CpuBackend(shape, activation, threads);
    }

    @Override
    public List<String> devices() {
        try (var workers = new Workers(Runtime.getRuntime().availableProcessors())) {
            return List.of(workers.describe());
        }
    }
}
