package org.fpinn.internal.cli.serve;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.cli.console.RunSummary;
import org.fpinn.internal.core.check.Derivatives;
import org.fpinn.internal.core.method.ConfiguredMethod;
import org.fpinn.internal.runtime.BadInputException;
import org.fpinn.internal.runtime.grid.TimeRange;
import org.fpinn.internal.runtime.plugin.OptionSpec;
import org.fpinn.internal.runtime.report.Headline;
import org.fpinn.internal.runtime.store.Result;
import org.fpinn.internal.runtime.store.StoredRun;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.spi.Domain;
import org.fpinn.spi.ErrorMap;
import org.fpinn.spi.Model;
import org.fpinn.spi.NotFiniteException;
import org.fpinn.spi.Problem;

/** A stored run that the client holds, and asks for values. */
final class OpenSolution {
    /** Vector code is hundreds of times slower until it is compiled. Warming up spends up to this long on that, so that later calls are quick. */
    private static final long WARM_UP_NANOS = 1_500_000_000L;

    /** A call on this many points is quick enough if it takes this long. */
    private static final int USUAL_POINTS = 1000;

    private static final long QUICK_NANOS = 10_000_000L;

    private final StoredRun stored;
    private final Supplier<ErrorMap> errors;

    /** What is wanted of some fields. */
    record Query(Quantity quantity, List<Integer> fields) {}

    enum Quantity {
        VALUE,
        ERROR,
        GRADIENT,
        RATE
    }

    OpenSolution(StoredRun stored) {
        this.stored = stored;
        errors = Suppliers.memoize(stored::errors);
    }

    void warmUp() {
        Model model = stored.model();
        Domain domain = model.problem().domain();
        var random = new SplittableRandom(0);
        double[][] places = new double
                [SamplePoint.batchSize(domain, Math.clamp(USUAL_POINTS / model.costOfValue(), 8, USUAL_POINTS))]
                [domain.dimension()];
        Arrays.stream(places).forEach(place -> domain.sample(random, place));
        double[] times = random.doubles(places.length)
                .map(share -> share * TimeRange.of(model.problem()).until())
                .toArray();
        long start = System.nanoTime();
        try {
            for (long last = start, taken = Long.MAX_VALUE;
                    taken > QUICK_NANOS && last - start < WARM_UP_NANOS;
                    last += taken) {
                model.evaluate(places, times);
                taken = System.nanoTime() - last;
            }
        } catch (NotFiniteException reportedWhenAskedFor) {
            // Data that fail at some place leave the rest of the solution usable.
        }
    }

    /** Returns what decides which code evaluates it. */
    List<Object> kind() {
        Domain domain = stored.model().problem().domain();
        ConfiguredMethod<?> method = stored.run().method();
        return List.of(
                stored.model().getClass(),
                domain.getClass(),
                domain.dimension(),
                method.name(),
                OptionSpec.choicesIn(method.options())
                        .map(choice -> choice.type().name())
                        .toList());
    }

    StoredRun stored() {
        return stored;
    }

    Map<String, Object> description() {
        Model model = stored.model();
        Optional<Result> result = stored.result();
        return Map.of(
                "dimension", model.problem().domain().dimension(),
                "until", TimeRange.of(model.problem()).until(),
                "fields", model.equations().names(),
                "cautions", stored.caution().stream().toList(),
                "verdict",
                        result.map(Headline::of)
                                .map(headline -> headline.error() + ". " + headline.verdict())
                                .orElse(""),
                "summary",
                        result.map(ended -> RunSummary.closing(stored.run().method(), ended, stored.folder()))
                                .orElse(List.of()),
                "fingerprint",
                        stored.tensors().values().stream()
                                .mapToInt(tensor -> Arrays.hashCode(tensor.data()))
                                .sum());
    }

    /** Returns one column after another, for points whose coordinates are each followed by a time. */
    double[] evaluate(Query query, double[] numbers) {
        Problem problem = stored.model().problem();
        int dimension = problem.domain().dimension();
        double[][] places = new double[numbers.length / (dimension + 1)][];
        double[] times = new double[places.length];
        Arrays.setAll(places, i -> Arrays.copyOfRange(numbers, i * (dimension + 1), i * (dimension + 1) + dimension));
        Arrays.setAll(times, i -> numbers[i * (dimension + 1) + dimension]);
        try {
            Model.requireInRange(problem, places, times);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
        return Doubles.concat(query.fields().stream()
                .flatMap(field -> {
                    Model model = stored.model().field(field);
                    return switch (query.quantity()) {
                        case VALUE -> Stream.of(model.evaluate(places, times));
                        case ERROR -> Stream.of(errors.get().field(field).at(places, times));
                        case GRADIENT ->
                            IntStream.range(0, dimension)
                                    .mapToObj(axis -> Derivatives.along(axis, model, places, times));
                        case RATE -> Stream.of(Derivatives.inTime(model, places, times));
                    };
                })
                .toArray(double[][]::new));
    }
}
