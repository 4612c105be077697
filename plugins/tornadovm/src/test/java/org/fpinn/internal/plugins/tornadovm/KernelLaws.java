package org.fpinn.internal.plugins.tornadovm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.network.cpu.CpuBackend;
import org.fpinn.internal.plugins.tornadovm.kernels.Sine;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Backend;
import org.fpinn.spi.Batch;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Jacobian;
import org.fpinn.spi.NetworkShape;
import org.fpinn.testkit.BackendContract;
import org.junit.jupiter.api.Test;

/** What must hold of the kernels wherever they run. */
abstract class KernelLaws extends BackendContract {
    private final TornadoVmType type;
    private final SplittableRandom random = new SplittableRandom(7);

    KernelLaws(TornadoVmType type) {
        super(type, new TornadoVmType.Options(null, 16, null));
        this.type = type;
    }

    private Backend backend(NetworkShape shape, int megabytes) {
        return type.create(new TornadoVmType.Options(null, megabytes, null), shape, 1);
    }

    private Backend sineBackend(NetworkShape shape, int megabytes) {
        return type.create(new TornadoVmType.Options(null, megabytes, null), shape, Activation.SIN, 1);
    }

    @Override
    protected List<Activation> requiredActivations() {
        return List.of(Activation.TANH, Activation.SIN);
    }

    @Test
    void aSineUnitIsRightToAFewUnitsInTheLastPlaceUpToItsLimitAndNanBeyond() {
        // The third group lies next to the zeros of the sine and the cosine.
        double[] arguments = Stream.of(
                        random.doubles(1000, -10, 10),
                        random.doubles(1000, -Sine.LIMIT, Sine.LIMIT),
                        random.ints(1000, 1, (int) (Sine.LIMIT / 2)).mapToDouble(k -> k * (Math.PI / 2)),
                        DoubleStream.of(0, 1e-200, Sine.LIMIT, Math.nextUp(Sine.LIMIT), -1e10, 1e300))
                .flatMapToDouble(group -> group)
                .toArray();
        var none = new SelfCheck.Entries(0, new double[0], new double[0], new double[0], new int[0], new double[0]);
        List<Batch.Row> rows = Arrays.stream(arguments)
                .mapToObj(z -> new SelfCheck.Entries(
                        1, new double[] {z}, new double[] {1}, new double[0], new int[0], new double[0]))
                .<Batch.Row>map(entry -> new SelfCheck.Row(entry, none, 0, new int[0]))
                .toList();
        double[] sines = new double[arguments.length];
        try (Backend backend = sineBackend(new NetworkShape(0, 1, 1, 2, 1), 4)) {
            // The network is sin(x + b) at b = 0, and its derivative in b is the cosine.
            double[] cosines = backend.differentiate(
                            new SelfCheck.Rows(rows, 0, new double[0]), new double[] {1, 0, 1, 0}, sines)
                    .times(new double[] {0, 1, 0, 0});
            for (int i = 0; i < arguments.length; i++) {
                double z = arguments[i];
                if (Math.abs(z) <= Sine.LIMIT) {
                    assertThat(sines[i])
                            .as("sin %s", z)
                            .isCloseTo(StrictMath.sin(z), within(3 * Math.ulp(StrictMath.sin(z))));
                    assertThat(cosines[i])
                            .as("cos %s", z)
                            .isCloseTo(StrictMath.cos(z), within(3 * Math.ulp(StrictMath.cos(z))));
                } else {
                    assertThat(sines[i]).as("sin %s", z).isNaN();
                    assertThat(cosines[i]).as("cos %s", z).isNaN();
                }
            }
        }
    }

    @Test
    void theSlopesOfASineFitInAMegabyteOfPanelsAndChunks() {
        NetworkShape shape = new NetworkShape(200, 4, 16, 4, 5);
        Batches batches = new Batches(shape, 2, 2, random);
        try (Backend small = sineBackend(shape, 1);
                Backend large = sineBackend(shape, 64)) {
            // These take several panels, several chunks for a row, and chunks that cut lines.
            assertMatches(small, large, batches, batches.next(100, 0, 9));
            assertMatches(small, large, batches, batches.next(3, 1500, 2000));
            assertMatches(small, large, batches, batches.lines(3, 40, 91));
        }
    }

    @Test
    void keptStencilsGiveASinesValuesAtOtherParameters() {
        NetworkShape shape = new NetworkShape(0, 3, 16, 4, 2);
        Batches batches = new Batches(shape, 0, 0, random);
        var batch = new Changing(batches.next(10, 200, 200));
        double[] parameters = batches.parameters();
        double[] values = new double[batch.size()];
        double[] expected = new double[batch.size()];
        try (Backend backend = sineBackend(shape, 1)) {
            backend.differentiate(batch, parameters, expected);
            backend.differentiate(batch, batches.parameters(), values);
            long before = backend.counters().get("bytes_to_device");
            backend.evaluate(batch, parameters, values);
            assertClose("values", values, expected);
            assertThat(backend.counters().get("bytes_to_device") - before).isLessThan(10L * 200 * 3 * Double.BYTES);
        }
    }

    @Test
    void aSineTakesTheLaunchesAndBytesOfTanhWhereMemoryIsAmple() {
        NetworkShape shape = new NetworkShape(6, 3, 16, 4, 2);
        Batches batches = new Batches(shape, 1, 1, random);
        Batch batch = batches.next(20, 10, 50);
        try (Backend tanh = backend(shape, 16);
                Backend sine = sineBackend(shape, 16)) {
            for (Backend backend : List.of(tanh, sine)) {
                backend.differentiate(batch, batches.parameters(), new double[batch.size()])
                        .gram();
            }
            assertThat(sine.counters()).isEqualTo(tanh.counters());
        }
    }

    @Test
    void thePapersLongRowsMatchTheCpu() {
        NetworkShape shape = new NetworkShape(20, 0, 128, 4, 16);
        Batches batches = new Batches(shape, 0, 40, random);
        try (Backend backend = backend(shape, 32)) {
            assertMatchesCpu(backend, batches, batches.next(2, 1665, 1665));
        }
    }

    @Test
    void gramMatricesOfSeveralStripsMatchTheCpu() {
        // No ray block, one that is cheaper written out, and one that is cheaper as factors.
        for (int rayInputs : new int[] {0, 4, 300}) {
            NetworkShape shape = new NetworkShape(rayInputs, 2, 18, 3, 3);
            Batches batches = new Batches(shape, 1, 3, random);
            try (Backend backend = backend(shape, 32)) {
                assertMatchesCpu(backend, batches, batches.next(270, 0, 12));
            }
        }
    }

    @Test
    void aMegabyteOfMemoryGivesTheSameAnswersInPanelsAndChunks() {
        NetworkShape shape = new NetworkShape(200, 1, 16, 3, 2);
        Batches batches = new Batches(shape, 2, 2, random);
        try (Backend backend = backend(shape, 1)) {
            // The dense Jacobian and the vectors of these rows take twice the half of the memory that keeps them.
            assertMatchesCpu(backend, batches, batches.next(140, 0, 9));
            // One of these rows alone takes several chunks.
            assertMatchesCpu(backend, batches, batches.next(3, 1500, 2000));
        }
    }

    @Test
    void rowsWithManyDirectionsOfTheirOwnMatchTheCpu() {
        NetworkShape shape = new NetworkShape(90, 1, 24, 2, 2);
        Batches batches = new Batches(shape, 15, 0, random);
        try (Backend backend = backend(shape, 1)) {
            assertMatchesCpu(backend, batches, batches.next(30, 20, 40));
        }
    }

    @Test
    void randomShapesMatchTheCpu() {
        for (int trial = 0; trial < 8; trial++) {
            int rayInputs = trial % 2 * random.nextInt(1, 400);
            NetworkShape shape = new NetworkShape(
                    rayInputs,
                    random.nextInt(rayInputs == 0 ? 1 : 0, 5),
                    random.nextInt(1, 23),
                    random.nextInt(2, 6),
                    random.nextInt(1, 7));
            Batches batches = new Batches(shape, random.nextInt(4), random.nextInt(4), random);
            try (Backend backend = backend(shape, random.nextInt(1, 4))) {
                assertMatchesCpu(backend, batches, batches.next(random.nextInt(1, 30), 0, random.nextInt(300)));
                assertMatchesCpu(backend, batches, batches.next(3, 0, 0));
                assertMatchesCpu(backend, batches, batches.next(0, 0, 0));
            }
        }
    }

    @Test
    void linesGiveWhatTheirEntriesGiveOnTheCpuEvenWhereChunksCutThem() {
        for (int rayInputs : new int[] {0, 40}) {
            NetworkShape shape = new NetworkShape(rayInputs, 4, 16, 3, 5);
            Batches batches = new Batches(shape, 2, 2, random);
            try (Backend backend = backend(shape, 1)) {
                assertMatchesCpu(backend, batches, batches.lines(12, 5, 7));
                assertMatchesCpu(backend, batches, batches.lines(3, 40, 91));
            }
        }
    }

    @Test
    void stencilsAreSentAgainOnlyIfTheirVersionHasChanged() {
        NetworkShape shape = new NetworkShape(0, 3, 8, 3, 4);
        Batches batches = new Batches(shape, 0, 0, random);
        var batch = new Changing(batches.next(40, 200, 200));
        double[] parameters = batches.parameters();
        double[] values = new double[40];
        double[] expected = new double[40];
        try (Backend backend = backend(shape, 16);
                Backend cpu = new CpuBackend(shape, Activation.TANH, 1)) {
            backend.differentiate(batch, batches.parameters(), values);
            for (boolean changed : new boolean[] {false, true}) {
                if (changed) {
                    batch.contents = batches.next(40, 200, 200);
                    batch.version++;
                }
                long before = backend.counters().get("bytes_to_device");
                backend.evaluate(batch, parameters, values);
                cpu.evaluate(batch, parameters, expected);
                assertClose("values", values, expected);
                assertThat(backend.counters().get("bytes_to_device") - before > 40 * 200 * Double.BYTES)
                        .isEqualTo(changed);
            }
        }
    }

    private static final class Changing implements Batch {
        Batch contents;
        long version;

        Changing(Batch contents) {
            this.contents = contents;
        }

        @Override
        public int size() {
            return contents.size();
        }

        @Override
        public Batch.Row row(int index) {
            return contents.row(index);
        }

        @Override
        public int vectorCount() {
            return 0;
        }

        @Override
        public double[] vectors() {
            return contents.vectors();
        }

        @Override
        public OptionalLong version() {
            return OptionalLong.of(version);
        }
    }

    @Test
    void onlyStencilsAndParametersGoInAndOnlyResultsComeOut() {
        NetworkShape shape = new NetworkShape(0, 3, 64, 3, 4);
        Batches batches = new Batches(shape, 0, 0, random);
        Batch batch = batches.next(40, 200, 200);
        long entries = IntStream.range(0, 40)
                .map(row -> batch.row(row).values().count()
                        + batch.row(row).tangents().count())
                .sum();
        // The parameters go as they are, and in padded rows for each direction.
        long payload = Double.BYTES * (entries * (3 + 4) + 3L * shape.parameterCount());
        try (Backend backend = backend(shape, 64)) {
            double[] values = new double[40];
            Map<String, Long> before = backend.counters();
            backend.differentiate(batch, batches.parameters(), values).transposeTimes(values);
            Map<String, Long> counters = new HashMap<>(backend.counters());
            counters.replaceAll((name, total) -> total - before.get(name));
            // One layer's activations would be eight times the payload, and the Jacobian forty times the gradient.
            assertThat(counters.get("bytes_to_device")).isBetween(payload, payload * 3 / 2);
            long gradient = (long) Double.BYTES * shape.parameterCount();
            assertThat(counters.get("bytes_from_device")).isBetween(gradient, 2 * gradient);
            assertThat(counters.get("kernel_launches")).isBetween(10L, 15L);
        }
    }

    @Test
    void aNetworkOrARowLargerThanTheMemoryIsRefusedWithTheOptionToRaise() {
        assertThatThrownBy(() -> backend(new NetworkShape(0, 2, 300, 3, 1), 1))
                .isInstanceOf(InvalidOptionException.class)
                .hasMessageContaining("raise backend.memory");
        Batches batches = new Batches(new NetworkShape(1000, 0, 4, 2, 1), 100, 0, random);
        try (Backend backend = backend(batches.shape(), 1)) {
            assertThatThrownBy(() -> backend.evaluate(batches.next(1, 1, 1), batches.parameters(), new double[1]))
                    .isInstanceOf(InvalidOptionException.class)
                    .hasMessageContaining("raise backend.memory");
        }
    }

    private static void assertMatchesCpu(Backend backend, Batches batches, Batch batch) {
        try (Backend cpu = new CpuBackend(batches.shape(), Activation.TANH, 1)) {
            assertMatches(backend, cpu, batches, batch);
        }
    }

    private static void assertMatches(Backend backend, Backend other, Batches batches, Batch batch) {
        double[] parameters = batches.parameters();
        double[] direction = batches.parameters();
        double[] weights = batches.numbers(batch.size(), 1);
        double[] expected = new double[batch.size()];
        double[] values = new double[batch.size()];
        Jacobian reference = other.differentiate(batch, parameters, expected);
        double[] changing = parameters.clone();
        Jacobian jacobian = backend.differentiate(batch, changing, values);
        Arrays.fill(changing, Double.NaN);
        assertClose("values", values, expected);
        Arrays.fill(values, Double.NaN);
        backend.evaluate(batch, parameters, values);
        assertClose("evaluate", values, expected);
        assertClose("J v", jacobian.times(direction), reference.times(direction));
        assertClose("J J^T", jacobian.gram(), Arrays.copyOf(reference.gram(), batch.size() * batch.size()));
        assertClose("J^T y", jacobian.transposeTimes(weights), reference.transposeTimes(weights));
    }

    private static void assertClose(String what, double[] actual, double[] expected) {
        assertThat(actual).as(what).hasSameSizeAs(expected);
        double largest = 0;
        double difference = 0;
        for (int i = 0; i < expected.length; i++) {
            largest = Math.max(largest, Math.abs(expected[i]));
            difference = Math.max(difference, Math.abs(actual[i] - expected[i]));
        }
        assertThat(difference).as(what).isLessThanOrEqualTo(1e-10 * largest);
    }
}
