package org.fpinn.benchmarks;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.fpinn.internal.plugins.network.cpu.CpuBackend;
import org.fpinn.numerics.algebra.Cholesky;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels at the sizes of the paper's step and of a default one. Each comment counts the products' operations. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public class KernelBenchmarks {
    private static final int POINTS = 512;
    private static final int PARAMETERS = 2400;

    private final OneRow paper = new OneRow(new NetworkShape(0, 3, 128, 4, 16), 1665);
    private final OneRow narrow = new OneRow(new NetworkShape(0, 3, 32, 4, 4), 240);
    private final Workers workers = new Workers(1);
    private final double[] rows = numbers(POINTS * PARAMETERS);
    private final double[] gram = new double[POINTS * POINTS];
    private final double[] value = new double[1];

    public KernelBenchmarks() {
        Products.innerProducts(rows, 0, POINTS, rows, 0, POINTS, PARAMETERS, gram, workers);
    }

    /** 344 million. */
    @Benchmark
    public Jacobian paperRowDifferentiated() {
        return paper.backend.differentiate(paper, paper.parameters, value);
    }

    /** 3.2 million. */
    @Benchmark
    public Jacobian defaultRowDifferentiated() {
        return narrow.backend.differentiate(narrow, narrow.parameters, value);
    }

    /** 1.1 million. */
    @Benchmark
    public double defaultRowEvaluated() {
        narrow.backend.evaluate(narrow, narrow.parameters, value);
        return value[0];
    }

    /** 1,258 million. */
    @Benchmark
    public double[] innerProducts() {
        Products.innerProducts(rows, 0, POINTS, rows, 0, POINTS, PARAMETERS, gram, workers);
        return gram;
    }

    /** 45 million. */
    @Benchmark
    public Optional<Cholesky> cholesky() {
        return Cholesky.of(gram, POINTS, 1, workers);
    }

    private static double[] numbers(int count) {
        return new Random(count).doubles(count, -0.2, 0.2).toArray();
    }

    private record DenseEntries(
            int count, double[] inputs, double[] weights, double[] originScales, int[] slots, double[] slotScales)
            implements Batch.Entries {
        DenseEntries(NetworkShape shape, int count) {
            this(
                    count,
                    numbers(count * shape.nodeInputs()),
                    numbers(count * shape.outputs()),
                    new double[0],
                    new int[0],
                    new double[0]);
        }
    }

    private record DenseRow(Batch.Entries values, Batch.Entries tangents, int slotCount, int[] slotVectors)
            implements Batch.Row {}

    private static final class OneRow implements Batch {
        private final Backend backend;
        private final double[] parameters;
        private final Row row;

        OneRow(NetworkShape shape, int entries) {
            backend = new CpuBackend(shape, Activation.TANH, 1);
            parameters = numbers(shape.parameterCount());
            row = new DenseRow(new DenseEntries(shape, entries), new DenseEntries(shape, 0), 0, new int[0]);
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public Row row(int index) {
            return row;
        }

        @Override
        public int vectorCount() {
            return 0;
        }

        @Override
        public double[] vectors() {
            return new double[0];
        }
    }
}
