package org.fpinn.internal.plugins.network.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.internal.plugins.network.options.NetworkOptions;
import org.fpinn.internal.plugins.network.options.Settings;
import org.fpinn.numerics.algebra.Products;
import org.fpinn.numerics.base.Streams;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Activation;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.fpinn.spi.NetworkShape;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Tensor;
import org.jspecify.annotations.Nullable;

/** A trial function with its network's parameters. It is evaluated on the processor, whichever backend trained it. */
public final class NetworkModel implements Model {
    /** For this many points or fewer, starting threads costs more than it saves. */
    private static final int FEW_POINTS = 256;

    private final TrialFunction trial;
    private final Settings settings;
    private final NetworkShape shape;
    private final double[] parameters;

    private final @Nullable WeightChange change;

    /** The index of the field that this model evaluates. */
    private final int shown;

    /** A single-threaded evaluator, which is reused between calls that evaluate only a few points. */
    private final AtomicReference<@Nullable NetworkEvaluator> idle = new AtomicReference<>();

    public NetworkModel(TrialFunction trial, Settings settings, double[] parameters) {
        this(trial, settings, trial.shape(settings.trial().network()), parameters, null, 0);
    }

    private NetworkModel(
            TrialFunction trial,
            Settings settings,
            NetworkShape shape,
            double[] parameters,
            @Nullable WeightChange change,
            int shown) {
        this.shown = shown;
        this.change = change;
        this.trial = trial;
        this.settings = settings;
        this.parameters = parameters;
        this.shape = shape;
    }

    /**
     * {@return the model that is stored in these tensors} The width is read from the tensors, since a later stage's
     * network is wider than the settings say.
     */
    public static NetworkModel load(Equations equations, Settings settings, Map<String, Tensor> tensors) {
        NetworkOptions network = settings.trial().network();
        if (network.width() == null || network.depth() == null) {
            throw new IllegalArgumentException("the settings do not give the network's width and depth");
        }
        TrialFunction trial = TrialFunction.read(equations, tensors, settings.features());
        NetworkShape shape =
                trial.shape(Math.max(1, Tensor.read(tensors, "layers.0.bias", -1).length), network.depth());
        double[] parameters = new double[shape.parameterCount()];
        for (int layer = 0; layer < shape.depth(); layer++) {
            double[] weights =
                    Tensor.read(tensors, "layers." + layer + ".weight", shape.fanIn(layer) * shape.fanOut(layer));
            double[] biases = Tensor.read(tensors, "layers." + layer + ".bias", shape.fanOut(layer));
            System.arraycopy(weights, 0, parameters, shape.weightOffset(layer), weights.length);
            System.arraycopy(biases, 0, parameters, shape.biasOffset(layer), biases.length);
        }
        return new NetworkModel(trial, settings, shape, parameters, WeightChange.read(tensors, shape), 0);
    }

    /** {@return the greatest trained width of the networks stored in these tensors, or 1 if they hold no network} */
    public static int width(Map<String, Tensor> tensors) {
        return tensors.containsKey(WeightChange.TRAINED_WIDTH)
                ? (int) Tensor.read(tensors, WeightChange.TRAINED_WIDTH, 1)[0]
                : tensors.entrySet().stream()
                        .filter(entry -> entry.getKey().endsWith("layers.0.bias")
                                && !entry.getKey().startsWith(ErrorMap.PREFIX))
                        .mapToInt(entry -> entry.getValue().data().length)
                        .reduce(1, Math::max);
    }

    /** A layer's weights have a row for each input. */
    @Override
    public Map<String, Tensor> tensors() {
        Map<String, Tensor> tensors = trial.tensors();
        if (change != null) {
            tensors.putAll(change.tensors());
        }
        for (int layer = 0; layer < shape.depth(); layer++) {
            double[] weights = Arrays.copyOfRange(parameters, shape.weightOffset(layer), shape.biasOffset(layer));
            tensors.put(
                    "layers." + layer + ".weight",
                    new Tensor(new int[] {shape.fanIn(layer), shape.fanOut(layer)}, weights));
            tensors.put(
                    "layers." + layer + ".bias",
                    Tensor.vector(
                            Arrays.copyOfRange(parameters, shape.biasOffset(layer), shape.weightOffset(layer + 1))));
        }
        return tensors;
    }

    @Override
    public Problem problem() {
        return equations().field(shown).problem();
    }

    @Override
    public Equations equations() {
        return trial.equations();
    }

    @Override
    public Model field(int index) {
        return index == shown ? this : new NetworkModel(trial, settings, shape, parameters, change, index);
    }

    @Override
    public int residualsAStep() {
        return Objects.requireNonNullElse(settings.training().points(), FEW_POINTS);
    }

    @Override
    public double[] evaluate(double[][] places, double[] times) {
        Model.requireInRange(problem(), places, times);
        if (places.length > FEW_POINTS) {
            try (NetworkEvaluator evaluator = evaluator()) {
                return evaluate(evaluator, places, times);
            }
        }
        NetworkEvaluator evaluator = Objects.requireNonNullElseGet(
                idle.getAndSet(null),
                () -> new NetworkEvaluator(trial, shape, activation(), parameters, change, shown, 1));
        double[] values = evaluate(evaluator, places, times);
        idle.set(evaluator);
        return values;
    }

    private double[] evaluate(NetworkEvaluator evaluator, double[][] places, double[] times) {
        double[] values = new double[places.length];
        inBatches(
                IntStream.range(0, places.length).toArray(),
                SamplePoint.batchSize(problem().domain(), change == null ? SamplePoint.MOST_IN_BATCH : FEW_POINTS),
                values,
                batch -> evaluator.values(evaluator.locate(places, times, batch)));
        return values;
    }

    @Override
    public double[] residuals(double[][] places, double[] times) {
        Model.requireInRange(problem(), places, times);
        Domain domain = problem().domain();
        double[] residuals = new double[places.length];
        Arrays.fill(residuals, Double.NaN);
        int[] inside = IntStream.range(0, places.length)
                .filter(i -> domain.boundary(Position.of(domain, places[i])) > Boundary.LEAST_FOR_RESIDUALS
                        && (trial.clock() == null || times[i] > 0))
                .toArray();
        LeftSides sides = trial.leftSides(settings.auditScheme(), false);
        Streams streams = Streams.of(settings.seed(), Streams.Purpose.AUDIT).branch(-1);
        try (NetworkEvaluator evaluator = evaluator()) {
            inBatches(
                    inside,
                    SamplePoint.batchSize(domain, FEW_POINTS),
                    residuals,
                    batch -> evaluator.residuals(
                            sides, evaluator.locate(places, times, batch), streams.branch(batch[0])));
        }
        return residuals;
    }

    private static void inBatches(int[] indices, int size, double[] results, Function<int[], double[]> work) {
        for (int start = 0; start < indices.length; start += size) {
            int[] batch = Arrays.copyOfRange(indices, start, Math.min(indices.length, start + size));
            double[] values = work.apply(batch);
            for (int i = 0; i < batch.length; i++) {
                results[batch[i]] = values[i];
            }
        }
    }

    public double[] parameters() {
        return parameters.clone();
    }

    public NetworkModel after(Past past) {
        return new NetworkModel(trial.after(past), settings, shape, parameters, change, 0);
    }

    /** {@return the same function, as a solution of other equations} */
    public NetworkModel solving(Equations other) {
        return new NetworkModel(trial.on(other, settings.features()), settings, shape, parameters, change, 0);
    }

    /**
     * {@return the model whose fields are linear combinations of this model's fields} All fields must have the same
     * trial function, and zero data.
     */
    public NetworkModel mixed(List<double[]> weights) {
        double[] mixed = parameters.clone();
        int last = shape.depth() - 1;
        int each = trial.factors();
        // The biases are stored as one more row, after the last input's weights.
        for (int row = shape.weightOffset(last); row < mixed.length; row += shape.outputs()) {
            Arrays.fill(mixed, row, row + shape.outputs(), 0);
            for (int field = 0; field < weights.size(); field++) {
                for (int from = 0; from < weights.size(); from++) {
                    Products.addScaled(
                            weights.get(field)[from], parameters, row + from * each, mixed, row + field * each, each);
                }
            }
        }
        return new NetworkModel(trial, settings, shape, mixed, null, 0);
    }

    public Activation activation() {
        return settings.activation();
    }

    public NetworkShape shape() {
        return shape;
    }

    /**
     * {@return the same function on a wider network} The new units are steeper than usual, by factors up to
     * {@code sharpest}.
     */
    public NetworkModel widened(int width, double sharpest, RandomGenerator random) {
        NetworkShape wide = trial.shape(width, shape.depth());
        return new NetworkModel(
                trial,
                settings,
                wide,
                InitialWeights.around(shape, parameters, wide, trial.embedding(), sharpest, random),
                null,
                0);
    }

    /**
     * {@return the directional derivative of this solution with respect to the weights} Only the result's values are
     * meaningful, not its residuals.
     */
    public NetworkModel changeAlong(double[] direction) {
        return new NetworkModel(trial, settings, shape, parameters, new WeightChange(direction, 0), 0);
    }

    /**
     * {@return this solution plus its directional derivative with respect to the weights} This model must have been
     * {@link #widened} from {@code trainedWidth}.
     */
    public NetworkModel correctedAlong(double[] direction, int trainedWidth) {
        return new NetworkModel(trial, settings, shape, parameters, new WeightChange(direction, trainedWidth), 0);
    }

    /** {@return the direction of this solution's correction, if it has one} */
    public Optional<double[]> correction() {
        return Optional.ofNullable(change).map(WeightChange::direction);
    }

    /** {@return the network as it was trained, before any correction} */
    public NetworkModel trained() {
        return change == null ? this : widened(change.trainedWidth(), 1, new SplittableRandom(0));
    }

    public TrialFunction trial() {
        return trial;
    }

    public NetworkEvaluator evaluator() {
        return new NetworkEvaluator(trial, shape, activation(), parameters, change, shown, settings.threads());
    }
}
