package org.fpinn.numerics.narrow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.numerics.analysis.Orders;
import org.fpinn.numerics.geometry.Boundary;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Enclosable;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Position;
import org.fpinn.spi.StatedFunction;
import org.fpinn.spi.TimeDerivative;

/**
 * The narrow features of all the formulas of some equations.
 *
 * @param unsettled a sentence for each formula in which features could be neither found nor ruled out
 */
public record NarrowFeatures(Equations equations, List<NarrowFeature> all, List<String> unsettled) {
    /** A formula in more coordinates than this is searched in time and in the fields alone, at a few places. */
    private static final int MOST_COORDINATES = 3;

    private static final int FIXED_PLACES = 3;

    /** The points near a feature of the exterior data that are tried for whether they lie in the domain. */
    private static final int BOUNDARY_PROBES = 64;

    /** A formula is searched in at most this many fields, since each one doubles the samples of a box. */
    private static final int MOST_FIELDS = 2;

    /** A feature can be ignored if its share of its formula is below this fraction of the accuracy. */
    private static final double IGNORABLE = 0.1;

    /**
     * {@return the features in space and time} Each field is held at one value that is no likely root of a reaction.
     */
    public static NarrowFeatures of(Equations equations) {
        double[] values = Vectors.filled(equations.count(), Math.sqrt(2) - 1);
        return of(equations, values, values, _ -> true);
    }

    /** {@return the features that are narrow in the value of a field, given the least and the greatest value of each} */
    public static NarrowFeatures inFields(Equations equations, double[] leastFields, double[] greatestFields) {
        int firstField = equations.first().domain().dimension() + 1;
        NarrowFeatures found = of(
                equations,
                leastFields,
                greatestFields,
                formula -> formula.variables().length() > firstField);
        return new NarrowFeatures(
                equations,
                found.all.stream()
                        .filter(feature -> feature.narrow().getLast() >= firstField)
                        .toList(),
                found.unsettled);
    }

    private static NarrowFeatures of(
            Equations equations, double[] leastFields, double[] greatestFields, Predicate<Enclosable> isSearched) {
        List<NarrowFeature> all = new ArrayList<>();
        List<String> unsettled = new ArrayList<>();
        equations.fields().stream()
                .flatMap(field -> field.functions().stream())
                .filter(function -> function.formula() != null && isSearched.test(function.formula()))
                .distinct()
                .flatMap(function -> spaces(equations, function, leastFields, greatestFields))
                .forEach(space -> {
                    FeatureSearch.Findings findings = FeatureSearch.of(space);
                    findings.features().stream()
                            .filter(feature -> isRead(equations, feature))
                            .forEach(all::add);
                    double[] point = findings.unsettled();
                    if (point != null) {
                        unsettled.add(space.function().key() + " varies too fast near "
                                + place(
                                        equations,
                                        Arrays.stream(space.free()).boxed().toList(),
                                        point)
                                + " for narrow features to be ruled out; simplify the formula, or widen its features");
                    }
                });
        return new NarrowFeatures(equations, all, unsettled);
    }

    private static Stream<SearchSpace> spaces(
            Equations equations, StatedFunction function, double[] leastFields, double[] greatestFields) {
        Domain domain = equations.first().domain();
        TimeDerivative time = equations.first().equation().time();
        int dimension = domain.dimension();
        BitSet used = Objects.requireNonNull(function.formula()).variables();
        double[] lower = new double[dimension + 1 + equations.count()];
        double[] upper = new double[lower.length];
        double[] least = new double[dimension];
        double[] greatest = new double[dimension];
        domain.bounds(least, greatest);
        for (int axis = 0; axis < dimension; axis++) {
            // Exterior data are searched as far beyond the domain as the domain is wide.
            double margin = function.role() == StatedFunction.Role.EXTERIOR ? greatest[axis] - least[axis] : 0;
            lower[axis] = used.get(axis) ? least[axis] - margin : domain.center()[axis];
            upper[axis] = used.get(axis) ? greatest[axis] + margin : domain.center()[axis];
        }
        upper[dimension] = time != null && used.get(dimension) && function.role() != StatedFunction.Role.INITIAL
                ? time.until()
                : 0;
        boolean hasFewFields = used.get(dimension + 1, lower.length).cardinality() <= MOST_FIELDS;
        for (int field = 0; field < equations.count(); field++) {
            int variable = dimension + 1 + field;
            boolean varies = used.get(variable) && hasFewFields;
            lower[variable] = varies ? leastFields[field] : greatestFields[field];
            upper[variable] = greatestFields[field];
        }
        if (used.get(0, dimension).cardinality() <= MOST_COORDINATES) {
            return Stream.of(SearchSpace.of(function, domain, lower, upper));
        }
        List<double[]> places = function.role() == StatedFunction.Role.EXTERIOR
                ? Boundary.samples(domain, FIXED_PLACES)
                : insidePlaces(domain);
        return places.stream().map(x -> {
            double[] from = lower.clone();
            double[] to = upper.clone();
            System.arraycopy(x, 0, from, 0, dimension);
            System.arraycopy(x, 0, to, 0, dimension);
            return SearchSpace.of(function, domain, from, to);
        });
    }

    private static List<double[]> insidePlaces(Domain domain) {
        var random = new SplittableRandom(0);
        double[][] places = new double[FIXED_PLACES][domain.dimension()];
        Arrays.stream(places).forEach(x -> domain.sample(random, x));
        return List.of(places);
    }

    /** Differential operators read the exterior data on the boundary alone, so a feature farther out has no effect. */
    private static boolean isRead(Equations equations, NarrowFeature feature) {
        Domain domain = equations.first().domain();
        if (feature.function().role() != StatedFunction.Role.EXTERIOR
                || !IntStream.range(0, equations.count()).allMatch(k -> Orders.isLocal(Likeness.of(equations, k)))) {
            return true;
        }
        return feature.narrow().getFirst() >= domain.dimension() || reachesDomain(domain, feature);
    }

    private static boolean reachesDomain(Domain domain, NarrowFeature feature) {
        var random = new SplittableRandom(0);
        double[] x = new double[domain.dimension()];
        for (int probe = 0; probe < BOUNDARY_PROBES; probe++) {
            domain.sample(random, x);
            for (int axis : feature.narrow()) {
                if (axis < x.length) {
                    x[axis] = feature.lower()[axis] + random.nextDouble(-1, 2) * feature.width(axis);
                }
            }
            if (domain.contains(Position.of(domain, x))) {
                return true;
            }
        }
        return false;
    }

    /** {@return whether interval arithmetic proves a function of the data to be 0 wherever it is read} */
    public static boolean vanishes(Equations equations, StatedFunction function) {
        Enclosable formula = function.formula();
        if (formula == null
                || formula.variables()
                                .get(0, equations.first().domain().dimension())
                                .cardinality()
                        > MOST_COORDINATES) {
            return false;
        }
        double[] fields = new double[equations.count()];
        return spaces(equations, function, fields, fields)
                .map(space -> formula.over(space.lower(), space.upper()))
                .allMatch(bounds -> bounds.lower() == 0 && bounds.upper() == 0);
    }

    /** {@return the features that matter at an accuracy} The others of a formula are negligible even together. */
    public List<NarrowFeature> relevantTo(double accuracy) {
        Map<StatedFunction, Long> counts =
                all.stream().collect(Collectors.groupingBy(NarrowFeature::function, Collectors.counting()));
        return all.stream()
                .filter(feature -> feature.share() * counts.getOrDefault(feature.function(), 1L) > IGNORABLE * accuracy)
                .toList();
    }

    /**
     * {@return reasons not to call a solution converged: one for each formula with features that the method left unresolved}
     *
     * @param advice what the user can do about such a feature
     */
    public List<String> doubts(double accuracy, Predicate<NarrowFeature> isResolved, String advice) {
        Map<String, List<NarrowFeature>> missed = all.stream()
                .filter(isResolved.negate())
                .collect(Collectors.groupingBy(
                        feature -> feature.function().key(), LinkedHashMap::new, Collectors.toList()));
        Stream<String> found = missed.values().stream()
                .filter(own -> own.stream().mapToDouble(NarrowFeature::share).sum() > IGNORABLE * accuracy)
                .map(own -> describe(Collections.max(own, Comparator.comparingDouble(NarrowFeature::share)))
                        + (own.size() > 1 ? ", and " + (own.size() - 1) + " more" : "")
                        + ", which the solution does not resolve; " + advice);
        return Stream.concat(found, unsettled.stream()).distinct().toList();
    }

    private String describe(NarrowFeature feature) {
        String where = place(equations, feature.narrow(), feature.peak());
        double width =
                feature.narrow().stream().mapToDouble(feature::width).min().orElseThrow();
        return feature.function().key()
                + (feature.shape() == NarrowFeature.Shape.POLE
                        ? " has a pole at " + where
                        : String.format(Locale.ROOT, " has a narrow feature of width %.2g at %s", width, where));
    }

    private static String place(Equations equations, List<Integer> variables, double[] point) {
        int dimension = equations.first().domain().dimension();
        return variables.stream()
                .map(v -> String.format(
                        Locale.ROOT,
                        "%s = %.6g",
                        v < dimension
                                ? "x" + (v + 1)
                                : v == dimension
                                        ? "t"
                                        : equations.field(v - dimension - 1).name(),
                        point[v]))
                .collect(Collectors.joining(", "));
    }
}
