package org.fpinn.internal.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.numerics.geometry.SamplePoint;
import org.fpinn.numerics.narrow.NarrowFeatures;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Model;
import org.fpinn.spi.Quality;
import org.fpinn.spi.StatedFunction;
import org.fpinn.spi.TimeDerivative;

/** The checks of a solution against its data that every method gets, because no estimate from samples can make them. */
public final class DataAudit {
    /** The solution's range is taken from up to this many random points. */
    private static final int POINTS = 256;

    private static final String ADVICE =
            "widen the feature and keep its integral, or choose a method that refines a mesh";

    private DataAudit() {}

    /**
     * {@return a solution's quality, with what the data show to be wrong or unknown}
     *
     * @param model the solution of equations whose background has been taken out
     * @param findsFeatures whether narrow features are still to be searched for
     */
    public static Quality of(Quality quality, Equations equations, Model model, boolean findsFeatures) {
        List<DoubleSummaryStatistics> ranges = ranges(model);
        List<String> doubts = new ArrayList<>();
        if (findsFeatures) {
            double[] least =
                    ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray();
            double[] greatest =
                    ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray();
            Stream.of(NarrowFeatures.of(equations), NarrowFeatures.inFields(equations, least, greatest))
                    .flatMap(found -> found.doubts(quality.accuracy(), _ -> false, ADVICE).stream())
                    .distinct()
                    .forEach(doubts::add);
        }
        if (ranges.stream().allMatch(range -> range.getMin() == 0 && range.getMax() == 0)) {
            drivingKey(equations)
                    .ifPresent(
                            key -> doubts.add(
                                    "the solution does not respond at all to " + key
                                            + ", although that is not 0 as it is written; if it acts only on a small part of the domain or of the time, no point has met that part"));
        }
        return quality.with(doubts, uninspected(equations));
    }

    private static List<DoubleSummaryStatistics> ranges(Model model) {
        Domain domain = model.problem().domain();
        TimeDerivative time = model.problem().equation().time();
        var random = new SplittableRandom(0);
        int count = SamplePoint.batchSize(domain, Math.clamp(POINTS / model.costOfValue(), 8, POINTS));
        double[][] places = new double[count][domain.dimension()];
        Arrays.stream(places).forEach(x -> domain.sample(random, x));
        double[] times = random.doubles(count)
                .map(share -> time == null ? 0 : time.until() * (1 - share))
                .toArray();
        return IntStream.range(0, model.equations().count())
                .mapToObj(field -> Arrays.stream(model.field(field).evaluate(places, times))
                        .summaryStatistics())
                .toList();
    }

    /** {@return the key of a datum that is not known to be 0} */
    private static Optional<String> drivingKey(Equations equations) {
        return equations.fields().stream()
                .flatMap(field -> Stream.of(
                                Map.entry("source", field.problem().source()),
                                Map.entry("initial", field.problem().initial()),
                                Map.entry("initial-rate", field.initialRate()),
                                Map.entry("exterior", field.problem().exterior()))
                        .filter(datum -> !datum.getValue().isZero())
                        .map(datum -> field.key() + "." + datum.getKey())
                        .filter(key -> field.functions().stream()
                                .noneMatch(function ->
                                        function.key().equals(key) && NarrowFeatures.vanishes(equations, function))))
                .findFirst();
    }

    private static List<String> uninspected(Equations equations) {
        List<String> keys = equations.fields().stream()
                .flatMap(field -> field.functions().stream())
                .filter(function -> function.formula() == null)
                .map(StatedFunction::key)
                .distinct()
                .toList();
        return keys.isEmpty()
                ? List.of()
                : List.of(
                        "Java code cannot be inspected, so a narrow feature of " + String.join(", ", keys)
                                + " may be missing from the solution and from its estimated error; give a formula to have it checked");
    }
}
