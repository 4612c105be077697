package org.fpinn.internal.plugins.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Dual;
import org.fpinn.spi.FeatureContext;
import org.fpinn.spi.Features;
import org.fpinn.spi.FeaturesType;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Node;
import org.fpinn.spi.Option;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Smoothness;
import org.fpinn.spi.Symbol;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * The features {@code data}. In many dimensions a jump operator is nearly diagonal: it multiplies a harmonic polynomial by a
 * number that changes slowly with its degree. Shrinking the data towards the centre weighs each degree by a power. So u is close
 * to a few shrunken copies of the data, each times a function of the radius.
 */
public final class DataType implements FeaturesType<DataType.Options> {
    /** Data that vary along more directions than this are beyond a small network's first layer. */
    private static final int FEW_DIRECTIONS = 13;

    /** A gradient, or a copy, is new if this share of it stands out of those before. */
    private static final double NEW_DIRECTION = 3e-3;

    private static final double NEW_COPY = 0.01;
    private static final int MOST_COPIES = 4;

    /** No copy is the data themselves, which may be singular at the boundary. */
    private static final double[] SHRINKINGS = {0.99, 0.9, 0.75, 0.5, 0.25};

    private static final double[] TIME_SHARES = {1, 0.5, 0.1, 1e-3};

    /** The copies are compared on about this many coordinates. */
    private static final int COORDINATES = 400_000;

    /** The features' keys. */
    public record Options(
            @Option(
                    help =
                            "For each copy, its factor towards the centre and its time of the source, or -1 for the initial data; chosen from the data if absent.")
            @Nullable
            List<double[]> copies,

            @Option(
                    help =
                            "For each feature, its weight on each copy; if absent, those that make the features orthonormal.")
            @Nullable
            List<double[]> weights) {}

    @Override
    public String name() {
        return "data";
    }

    @Override
    public String description() {
        return "The source and the initial data themselves, where they vary along many directions.";
    }

    @Override
    public Class<Options> options() {
        return Options.class;
    }

    @Override
    public boolean carriesData() {
        return true;
    }

    @Override
    public boolean appliesTo(FeatureContext context) {
        Problem problem = context.problem();
        if (problem.domain().dimension() <= FEW_DIRECTIONS) {
            return false;
        }
        List<double[]> places = places(problem.domain(), 2 * FEW_DIRECTIONS);
        // Copies read the data on the way to the centre, which must lie inside.
        return places.size() == 2 * FEW_DIRECTIONS
                && Stream.of(-1.0, until(problem) * TIME_SHARES[1])
                        .anyMatch(
                                time -> directions(copy(problem, 1, time), problem.domain(), places) > FEW_DIRECTIONS);
    }

    private static double until(Problem problem) {
        TimeDerivative time = problem.equation().time();
        return time == null ? 0 : time.until();
    }

    /** {@return places that are spread evenly on their way to the centre, less those that are outside} */
    private static List<double[]> places(Domain domain, int count) {
        RandomGenerator random = new SplittableRandom(0);
        return Stream.generate(() -> {
                    double[] x = new double[domain.dimension()];
                    domain.sample(random, x);
                    return shrunken(domain, x, random.nextDouble());
                })
                .limit(count)
                .filter(x -> domain.contains(Position.of(domain, x)))
                .toList();
    }

    /** {@return how many independent gradients there are, among those that do not point along the radius} */
    private static int directions(Field field, Domain domain, List<double[]> places) {
        List<RealVector> found = new ArrayList<>();
        for (int k = 0; k < places.size() && field.constant().isEmpty(); k++) {
            double[] entries = new double[domain.dimension()];
            field.gradient(places.get(k), 0, domain.distance(Position.of(domain, places.get(k))), entries);
            RealVector gradient = new ArrayRealVector(entries, false);
            RealVector offset = new ArrayRealVector(places.get(k)).subtract(new ArrayRealVector(domain.center()));
            double size = gradient.getNorm();
            RealVector rest = found.stream()
                    .reduce(gradient, (left, axis) -> left.subtract(axis.mapMultiply(axis.dotProduct(left))));
            if (rest.getNorm() > NEW_DIRECTION * size
                    && gradient.subtract(gradient.projection(offset)).getNorm() > NEW_DIRECTION * size) {
                found.add(rest.unitVector());
            }
        }
        return found.size();
    }

    private static double[] shrunken(Domain domain, double[] x, double factor) {
        double[] center = domain.center();
        double[] moved = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            moved[i] = center[i] + factor * (x[i] - center[i]);
        }
        return moved;
    }

    private static Field copy(Problem problem, double factor, double time) {
        Field datum = time < 0 ? problem.initial() : problem.source();
        Domain domain = problem.domain();
        return datum.constant().isPresent()
                ? datum
                : new Field() {
                    @Override
                    public double value(double[] x, double t) {
                        return datum.value(shrunken(domain, x, factor), Math.max(time, 0));
                    }

                    @Override
                    public void gradient(double[] x, double t, double length, double[] gradient) {
                        datum.gradient(shrunken(domain, x, factor), Math.max(time, 0), length, gradient);
                        Arrays.setAll(gradient, i -> factor * gradient[i]);
                    }
                };
    }

    @Override
    public Options resolve(Options options, FeatureContext context) {
        List<double[]> given = options.copies();
        List<double[]> weights = options.weights();
        if (given != null
                && !given.stream()
                        .allMatch(copy -> copy.length == 2
                                && copy[0] > 0
                                && copy[0] <= 1
                                && copy[1] <= until(context.problem()))) {
            throw new InvalidOptionException(
                    "copies", "each copy is a factor above 0 and at most 1, and a time no later than the last");
        }
        if (weights != null && (given == null || !weights.stream().allMatch(row -> row.length == given.size()))) {
            throw new InvalidOptionException("weights", "each row needs a number for each of the copies");
        }
        return weights != null ? options : chosen(context, given != null ? given : candidates(context.problem()));
    }

    private static List<double[]> candidates(Problem problem) {
        double[] times = DoubleStream.concat(
                        Arrays.stream(TIME_SHARES)
                                .map(share -> share * until(problem))
                                .distinct()
                                .filter(_ -> problem.source().constant().isEmpty()),
                        DoubleStream.of(-1)
                                .filter(_ -> problem.initial().constant().isEmpty()))
                .toArray();
        return Arrays.stream(SHRINKINGS)
                .boxed()
                .flatMap(factor -> Arrays.stream(times).mapToObj(time -> new double[] {factor, time}))
                .toList();
    }

    /** Gram-Schmidt takes the copy that is least like those so far, so their number follows the data. */
    private static Options chosen(FeatureContext context, List<double[]> candidates) {
        Problem problem = context.problem();
        Domain domain = problem.domain();
        List<double[]> places = places(domain, Math.clamp(COORDINATES / domain.dimension(), 64, 2048));
        int count = candidates.size();
        RealVector[] rests = new RealVector[count];
        RealVector[] made = new RealVector[count];
        for (int k = 0; k < count; k++) {
            Field field = copy(problem, candidates.get(k)[0], candidates.get(k)[1]);
            RealVector values = new ArrayRealVector(
                    places.stream().mapToDouble(x -> field.value(x, 0)).toArray());
            double scale = values.getLInfNorm() > 0 && !values.isInfinite()
                    ? 1
                            / values.getLInfNorm()
                            / values.mapDivide(values.getLInfNorm()).getNorm()
                    : 0;
            rests[k] = scale > 0 ? values.mapMultiply(scale) : new ArrayRealVector(places.size());
            made[k] = new ArrayRealVector(count);
            made[k].setEntry(k, scale * Math.sqrt(places.size()));
        }
        List<Integer> taken = new ArrayList<>();
        List<RealVector> features = new ArrayList<>();
        while (taken.size() < MOST_COPIES && count > 0) {
            int best = IntStream.range(0, count)
                    .reduce((a, b) -> rests[b].getNorm() > (1 + NEW_COPY) * rests[a].getNorm() ? b : a)
                    .orElseThrow();
            double length = rests[best].getNorm();
            if (length < NEW_COPY) {
                break;
            }
            RealVector axis = rests[best].mapDivide(length);
            RealVector recipe = made[best].mapDivide(length);
            for (int k = 0; k < count; k++) {
                double along = axis.dotProduct(rests[k]);
                rests[k] = rests[k].subtract(axis.mapMultiply(along));
                made[k] = made[k].subtract(recipe.mapMultiply(along));
            }
            taken.add(best);
            features.add(recipe);
        }
        return new Options(
                taken.stream().map(candidates::get).toList(),
                features.stream()
                        .map(recipe ->
                                taken.stream().mapToDouble(recipe::getEntry).toArray())
                        .toList());
    }

    @Override
    public Features create(Options options, FeatureContext context) {
        Options resolved = resolve(options, context);
        return new DataCopies(
                context.order(),
                Objects.requireNonNull(resolved.copies()).stream()
                        .map(copy -> copy(context.problem(), copy[0], copy[1]))
                        .toList(),
                Objects.requireNonNull(resolved.weights()));
    }

    private record DataCopies(double order, List<Field> copies, List<double[]> weights) implements Features {
        @Override
        public int factors() {
            return weights.size();
        }

        @Override
        public Smoothness smoothness() {
            return new Smoothness(order / 2, true);
        }

        @Override
        public void evaluate(Node node, Sink sink) {
            Dual leading = node.boundary().pow(order / 2);
            Dual[] values = new Dual[copies.size()];
            Arrays.setAll(values, k -> node.of(copies.get(k)));
            for (double[] row : weights) {
                Dual sum = new Dual(0, 0);
                for (int k = 0; k < row.length; k++) {
                    sum = sum.plus(values[k].times(row[k]));
                }
                sink.factor(leading.times(sum));
            }
        }

        @Override
        public boolean sketch(Sketch sketch) {
            Symbol leading = sketch.boundary().pow(order / 2);
            List<Symbol> values = copies.stream().map(sketch::of).toList();
            for (double[] row : weights) {
                sketch.factor(leading.times(IntStream.range(0, row.length)
                        .mapToObj(k -> values.get(k).times(row[k]))
                        .reduce(Symbol.of(0), Symbol::plus)));
            }
            return true;
        }
    }
}
