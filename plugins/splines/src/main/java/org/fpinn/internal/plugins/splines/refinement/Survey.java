package org.fpinn.internal.plugins.splines.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.exterior.Shapes;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.TermGroup;
import org.fpinn.internal.plugins.splines.galerkin.TimeDependence;
import org.fpinn.internal.plugins.splines.grid.Cell;
import org.fpinn.internal.plugins.splines.grid.CellTree;
import org.fpinn.internal.plugins.splines.grid.DataScan;
import org.fpinn.numerics.terms.Likeness;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.Goal;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.StateFunction;
import org.fpinn.spi.TimeDerivative;

/** An analysis of a problem's data before any solve: where they have narrow features, and at what times they act. */
final class Survey {
    /**
     * Fractions of the final time at which a source is scanned. They are irregular, so that a periodic source cannot
     * vanish at all of them.
     */
    private static final double[] SHARES = {0.013, 0.29, 0.61, 1};

    private static final int SIGNAL_PLACES = 24;

    /** The first grid only has to detect the data's features. Refinement then resolves them as far as they matter. */
    private static final int MOST_FIRST_CELLS = 1500;

    /** This many random samples hit any part of the domain that has a thousandth of its volume. */
    private static final int DOMAIN_SAMPLES = 4096;

    /** A first mesh of more cells would be beyond the default effort. */
    private static final int MOST_THIN_CELLS = 6000;

    private final Domain domain;
    private final double[][] places;
    private final List<DataScan> scans = new ArrayList<>();
    private final double[] times;
    private final List<Signal> signals = new ArrayList<>();

    /** Surveys each field's {@link Likeness}, given the shapes of its exterior data. */
    Survey(Equations equations, Goal sought, List<TermGroup> groups, List<Shapes> shapes) {
        domain = equations.first().domain();
        TimeDerivative time = equations.first().equation().time();
        List<Problem> problems = IntStream.range(0, shapes.size())
                .mapToObj(k -> Likeness.of(equations, k))
                .toList();
        places = sought instanceof Goal.Eigenvalues
                        || problems.stream()
                                .anyMatch(problem -> problem.source().constant().isEmpty()
                                        || problem.initial().constant().isEmpty())
                ? DataScan.places(domain)
                : new double[0][];
        double[] fixed = time == null
                ? new double[1]
                : Arrays.stream(SHARES).map(share -> share * time.until()).toArray();
        if (time != null) {
            groups.stream()
                    .map(TermGroup::scale)
                    .filter(Objects::nonNull)
                    .forEach(scale -> signals.add(
                            new Signal(Likeness.frozenFactor(equations, scale), samples(SIGNAL_PLACES), time.until())));
        }
        IntStream.range(0, shapes.size())
                .forEach(field ->
                        look(problems.get(field), equations.field(field).key(), shapes.get(field), fixed));
        if (sought instanceof Goal.Eigenvalues) {
            reactions(problems.getFirst()).forEach(potential -> scan(potential, "the potential", 0));
        }
        times = DoubleStream.concat(Arrays.stream(fixed), signals.stream().mapToDouble(Signal::loudest))
                .distinct()
                .toArray();
    }

    private void look(Problem problem, String key, Shapes shapes, double[] fixed) {
        TimeDerivative time = problem.equation().time();
        boolean varies = problem.source().constant().isEmpty();
        List<double[]> watched = new ArrayList<>(samples(SIGNAL_PLACES));
        if (time != null) {
            reactions(problem)
                    .filter(field -> TimeDependence.of(problem, field, List.of()))
                    .forEach(field -> signals.add(new Signal(field, watched, time.until())));
            signals.add(new Signal(
                    (x, t) -> problem.exterior().value(x, t) - shapes.background(), shapes.anchors(), time.until()));
        }
        if (varies && places.length > 0) {
            Arrays.stream(fixed)
                    .forEach(t -> watched.add(
                            scan(problem.source(), key + ".source", t).peak()));
        }
        if (time != null && varies) {
            signals.add(new Signal(problem.source(), watched, time.until()));
            scan(problem.source(), key + ".source", signals.getLast().loudest());
        }
        if (problem.initial().constant().isEmpty()) {
            scan(problem.initial(), key + (time == null ? ".guess" : ".initial"), 0);
        }
    }

    /** {@return the reaction terms, evaluated at a value of u that is unlikely to be one of their roots} */
    private static Stream<Field> reactions(Problem problem) {
        return problem.equation().terms().stream().<Field>mapMulti((term, found) -> {
            if (term.operator() instanceof Reaction(StateFunction function)
                    && !term.coefficient().isZero()) {
                found.accept((x, t) -> term.coefficient().value(x, t) * function.value(Math.sqrt(2) - 1, x, t));
            }
        });
    }

    private List<double[]> samples(int count) {
        RandomGenerator random = new SplittableRandom(0);
        double[][] samples = new double[count][domain.dimension()];
        Arrays.stream(samples).forEach(x -> domain.sample(random, x));
        return List.of(samples);
    }

    private DataScan scan(Field field, String name, double t) {
        scans.add(new DataScan(domain, places, field, name, t));
        return scans.getLast();
    }

    /** {@return a few times at which the source's spatial features show} */
    double[] times() {
        return times;
    }

    boolean allowsStep(double t, double step) {
        return signals.stream().allMatch(signal -> signal.allows(t, step));
    }

    /**
     * {@return the first meshes} They have at least {@code leastSize} unknowns, and detect both the data's features and
     * the parts of the domain that are much thinner than an initial cell.
     */
    Meshes firstMeshes(Function<CellTree, Meshes> meshing, UnaryOperator<CellTree> narrowing, int leastSize) {
        double[][] samples = samples(DOMAIN_SAMPLES).toArray(double[][]::new);
        Meshes meshes = meshing.apply(narrowing.apply(firstGrid()));
        while (meshes.first().size() < leastSize) {
            meshes = meshing.apply(meshes.first().tree().refined(meshes.first().cells()));
        }
        for (List<Cell> missed = meshes.first().missed(samples);
                !missed.isEmpty();
                missed = meshes.first().missed(samples)) {
            CellTree tree = meshes.first().tree();
            CellTree finer = tree.refined(Set.copyOf(missed));
            if (finer.leaves().size() > MOST_THIN_CELLS
                    || finer.leaves().size() == tree.leaves().size()) {
                throw new InvalidOptionException(
                        "domain", "it is too thin for a grid of splines; choose another method");
            }
            meshes = meshing.apply(finer);
        }
        return meshes;
    }

    private CellTree firstGrid() {
        CellTree tree = new CellTree(domain);
        while (true) {
            Set<Cell> marked = new HashSet<>();
            for (DataScan scan : scans) {
                marked.addAll(scan.unresolved(tree));
            }
            CellTree finer = tree.refined(marked);
            if (marked.isEmpty() || finer.leaves().size() > MOST_FIRST_CELLS) {
                return tree;
            }
            tree = finer;
        }
    }
}
