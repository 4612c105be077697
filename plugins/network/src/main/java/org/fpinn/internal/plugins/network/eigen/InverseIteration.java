package org.fpinn.internal.plugins.network.eigen;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.fpinn.internal.plugins.network.training.Audit;
import org.fpinn.internal.plugins.network.training.ErrorModes;
import org.fpinn.internal.plugins.network.training.Finding;
import org.fpinn.internal.plugins.network.training.NetworkPlan;
import org.fpinn.internal.plugins.network.training.Training;
import org.fpinn.internal.plugins.network.trial.NetworkModel;
import org.fpinn.internal.plugins.network.trial.Past;
import org.fpinn.numerics.algebra.Ritz;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.algebra.Workers;
import org.fpinn.numerics.base.ForwardingIteration;
import org.fpinn.numerics.base.NamedEntries;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.sampling.Sampler;
import org.fpinn.numerics.sampling.Sampling;
import org.fpinn.numerics.stencil.LeftSide;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Iteration;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Spectrum;
import org.fpinn.spi.Tensor;

/**
 * Finds eigenvalues by block inverse iteration. The network's fields U are trained to solve
 * {@code (A - shift) U = Q S}, where A is the operator, Q is the current U made orthonormal, and S is a diagonal matrix
 * of fixed source amplitudes.
 *
 * <p>Once U has converged, the eigenvalues follow from the ratio of U to Q. That ratio is the same on any sample of
 * points, so the eigenvalues are free of the noise of Monte Carlo integration.
 */
final class InverseIteration extends ForwardingIteration {
    private static final String STATE = "inverse-iteration";

    /**
     * The first {@code FIRST_STEPS} steps have fixed sources, because the network starts at 0. The shift and the source
     * amplitudes are then updated every {@code PERIOD} steps, which gives U time to adapt.
     */
    private static final int FIRST_STEPS = 5;

    private static final int PERIOD = 15;

    /** After this fraction of the run, the shift and the source amplitudes stay fixed. */
    private static final double LAST_MOVE = 0.6;

    /**
     * In high dimensions the relative gaps between eigenvalues shrink like 1/d, and so does the gap between the shift
     * and the first eigenvalue. That gap is at least this fraction of the first eigenvalue's height above
     * {@link #floor}.
     */
    private static final double NEAREST = 0.05;

    /** The source amplitudes are chosen to keep the root mean square of U at this value. */
    private static final double SIZE = 0.5;

    /** Eigenvalues within this tolerance count as equal, because the network cannot tell them apart. */
    private static final double ALIKE = 1e-2;

    private static final int SAMPLES = 512;

    private final NetworkPlan plan;
    private final Training training;
    private final Equations equations;
    private final int count;
    private final double[][] places;

    /** The minimum of the potential, which is a lower bound on the eigenvalues. */
    private final double floor;

    private double shift;
    private double[] sizes;
    private double earlierLowest = Double.NaN;
    private Spectrum spectrum;

    /** The coefficients of each eigenfunction as a linear combination of the fields of U. */
    private List<double[]> mixtures;

    InverseIteration(NetworkPlan plan, Training training, Map<String, Tensor> state, Spectrum earlier) {
        this.plan = plan;
        this.training = training;
        equations = plan.trial().equations();
        count = equations.count();
        try (var alone = new Workers(1)) {
            List<SamplePoint> points = new Sampler(plan.trial().embedding(), Sampling.UNIFORM_RADIUS, null)
                    .draw(
                            Math.max(
                                    4 * count,
                                    SamplePoint.batchSize(equations.first().domain(), SAMPLES)),
                            new Streams(0),
                            alone);
            places = points.stream().map(SamplePoint::coordinates).toArray(double[][]::new);
            floor = points.stream()
                    .mapToDouble(point ->
                            LeftSide.withoutJumps(equations.first().equation()).reactionSlope(0, point))
                    .min()
                    .orElseThrow();
        }
        shift = floor;
        spectrum = earlier;
        mixtures = List.of(MatrixUtils.createRealIdentityMatrix(count).getData());
        sizes = earlier.real().length == 0
                ? Vectors.filled(count, SIZE * plan.trial().scales().rate())
                : sizes();
        if (!state.isEmpty()) {
            restore(state);
        }
    }

    private double[] sizes() {
        return Arrays.stream(spectrum.real())
                .map(value -> SIZE * Math.abs(value - shift))
                .toArray();
    }

    @Override
    public double step(double seconds) {
        if (steps() > 0 && steps() % PERIOD == 0 && progress(seconds) < LAST_MOVE) {
            move();
        }
        NetworkModel before = training.model();
        if (spectrum.real().length == 0 && steps() < FIRST_STEPS) {
            training.moveTo(List.of(EigenShift.moved(equations, shift, firstSources())));
            return training.step(seconds);
        }
        var qr = new QRDecomposition(values(before).scalarMultiply(1 / Math.sqrt(places.length)));
        RealMatrix r = qr.getR().getSubMatrix(0, count - 1, 0, count - 1);
        // Make the diagonal of R positive, so that each column of Q has the sign of the same column of U.
        IntStream.range(0, count)
                .forEach(k -> r.setRowVector(k, r.getRowVector(k).mapMultiply(Math.signum(r.getEntry(k, k)))));
        RealMatrix toSources = inverse(r).multiply(MatrixUtils.createRealDiagonalMatrix(sizes));
        training.moveTo(List.of(EigenShift.moved(
                equations,
                shift,
                fields(before.mixed(List.of(toSources.transpose().getData()))))));
        double loss = training.step(seconds);
        // The new U is the old U times this matrix, in the least-squares sense on the sample points.
        RealMatrix moved = qr.getSolver().solve(values(training.model()).scalarMultiply(1 / Math.sqrt(places.length)));
        var ritz = new Ritz(r.multiply(inverse(moved)).multiply(toSources).multiply(inverse(r)), ALIKE);
        spectrum = ritz.spectrum(count, shift);
        mixtures =
                ritz.vectors(count, List.of()).stream().map(inverse(r)::operate).toList();
        return loss;
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        if (!solver.isNonSingular()) {
            throw new NotFiniteException(
                    "the network's eigenfunctions are no longer independent; raise trial.network.width");
        }
        return solver.getInverse();
    }

    /**
     * Updates the shift and the source amplitudes. The shift approaches the first eigenvalue only after that eigenvalue
     * has settled, so that the shift stays below it.
     */
    private void move() {
        double gap = (spectrum.of(0) - floor)
                * Math.clamp(2.0 / equations.first().domain().dimension(), NEAREST, 0.5);
        shift = Math.abs(spectrum.of(0) - earlierLowest) < gap / 4 ? spectrum.of(0) - gap : shift;
        earlierLowest = spectrum.of(0);
        sizes = sizes();
    }

    /**
     * {@return the sources of the first steps} They are waves in random directions, which have a component along every
     * eigenfunction.
     */
    private List<Field> firstSources() {
        RandomGenerator random = new SplittableRandom(0);
        Domain domain = equations.first().domain();
        return IntStream.range(0, count)
                .<Field>mapToObj(k -> {
                    double[] wave = DoubleStream.generate(
                                    () -> k == 0 ? 0 : 2 * random.nextGaussian() / domain.radius())
                            .limit(domain.dimension())
                            .toArray();
                    double size = sizes[k];
                    return (x, _) -> size * Math.sin(1 + Vectors.dot(wave, Vectors.minus(x, domain.center())));
                })
                .toList();
    }

    private RealMatrix values(Model model) {
        return new Array2DRowRealMatrix(
                        IntStream.range(0, count)
                                .mapToObj(k -> model.field(k).evaluate(places, new double[places.length]))
                                .toArray(double[][]::new),
                        false)
                .transpose();
    }

    private List<Field> fields(Model model) {
        return IntStream.range(0, count)
                .mapToObj(model::field)
                .<Field>map(field -> (x, _) -> field.evaluate(new double[][] {x}, new double[1])[0])
                .toList();
    }

    /** {@return the eigenfunctions, each with a positive peak of about 1} */
    private NetworkModel functions() {
        NetworkModel present = training.model().solving(equations);
        RealMatrix values = values(present);
        return present.mixed(mixtures.stream()
                .map(mixture -> {
                    DoubleSummaryStatistics range =
                            Arrays.stream(values.operate(mixture)).summaryStatistics();
                    double peak = -range.getMin() > range.getMax() ? range.getMin() : range.getMax();
                    return Arrays.stream(mixture)
                            .map(weight -> peak == 0 ? weight : weight / peak)
                            .toArray();
                })
                .toList());
    }

    @Override
    public Model model() {
        return new EigenModel(functions(), spectrum, 0);
    }

    /** The error is estimated as that of one more linear solve, with the eigenfunctions themselves as the sources. */
    @Override
    public Quality audit() {
        NetworkModel functions = functions();
        List<double[]> gaps = List.of(MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, count)
                        .mapToDouble(k -> spectrum.of(k) - shift)
                        .toArray())
                .getData());
        NetworkModel held = functions.solving(EigenShift.moved(equations, shift, fields(functions.mixed(gaps))));
        Finding finding = Audit.of(
                held,
                plan.settings(),
                training.losses(),
                NetworkPlan.REACH,
                Collections.nCopies(ErrorModes.COUNT, Past.NONE));
        return Finding.quality(held, plan.trial().embedding(), plan.settings(), List.of(finding), finding.modes())
                .with(
                        spectrum.real().length == 0
                                ? List.of("the run ended before any eigenvalue was found; raise training.steps")
                                : spectrum.doubts(),
                        List.of());
    }

    @Override
    public Map<String, Tensor> state() {
        Map<String, Tensor> state = new HashMap<>(training.state());
        state.putAll(spectrum.tensors());
        NamedEntries.in(state, STATE)
                .put("shift", shift)
                .put("earlier-lowest", earlierLowest)
                .put("sizes", sizes)
                .put("mixtures", Vectors.joined(mixtures));
        return state;
    }

    private void restore(Map<String, Tensor> state) {
        NamedEntries stored = NamedEntries.in(state, STATE)
                .orPacked(List.of("shift", "earlier-lowest", "sizes", "mixtures"), 1, 1, count, count * count);
        shift = stored.number("shift");
        earlierLowest = stored.number("earlier-lowest");
        sizes = stored.numbers("sizes", count);
        double[] weights = stored.numbers("mixtures", count * count);
        mixtures = IntStream.range(0, count)
                .mapToObj(k -> Arrays.copyOfRange(weights, k * count, (k + 1) * count))
                .toList();
        spectrum = Spectrum.read(state, count);
    }

    @Override
    protected Iteration inner() {
        return training;
    }
}
