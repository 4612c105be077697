package org.fpinn.internal.core.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.fpinn.internal.core.cpu.Workers;
import org.fpinn.internal.core.splines.BoundaryFactor;
import org.fpinn.internal.core.splines.Cell;
import org.fpinn.internal.core.splines.CellTree;
import org.fpinn.internal.core.splines.DataScan;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Field;
import org.fpinn.spi.InvalidOptionException;
import org.fpinn.spi.Problem;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/** What is seen of a problem's data before any solve: where they are narrow, and when the source acts. */
final class Survey {
    /** Shares of the final time at which a source is scanned. They are irregular, so that no period hides it. */
    private static final double[] SHARES = {0.013, 0.29, 0.61, 1};

    private static final int SIGNAL_PLACES = 24;

    /** The first grid only has to see the data. Refinement resolves them, as far as they matter. */
    private static final int MOST_FIRST_CELLS = 1500;

    /** So many samples meet any part of the domain that holds a thousandth of it. */
    private static final int DOMAIN_SAMPLES = 4096;

    /** A first mesh of more cells would be beyond the default effort. */
    private static final int MOST_THIN_CELLS = 6000;

    private final Domain domain;
    private final double[][] places;
    private final List<DataScan> scans = new ArrayList<>();
    private final double[] times;
    private final @Nullable SourceSignal signal;

    Survey(Problem problem) {
        domain = problem.domain();
        TimeDerivative time = problem.equation().time();
        boolean varies = problem.source().constant().isEmpty();
        places = varies || problem.initial().constant().isEmpty() ? DataScan.places(domain) : new double[0][];
        double[] fixed = time == null
                ? new double[1]
                : Arrays.stream(SHARES).map(share -> share * time.until()).toArray();
        List<double[]> watched = new ArrayList<>();
        if (varies && places.length > 0) {
            Arrays.stream(fixed)
                    .forEach(t -> watched.add(
                            scan(problem.source(), "equation.source", t).peak()));
            new SplittableRandom(0).ints(SIGNAL_PLACES, 0, places.length).forEach(k -> watched.add(places[k]));
        }
        signal = time == null ? null : new SourceSignal(problem.source(), watched, time.until());
        times = signal == null
                ? fixed
                : DoubleStream.concat(Arrays.stream(fixed), DoubleStream.of(signal.loudest()))
                        .toArray();
        if (signal != null && varies) {
            scan(problem.source(), "equation.source", signal.loudest());
        }
        if (problem.initial().constant().isEmpty()) {
            scan(problem.initial(), "equation.initial", 0);
        }
    }

    private DataScan scan(Field field, String name, double t) {
        scans.add(new DataScan(domain, places, field, name, t));
        return scans.getLast();
    }

    /** {@return some times at which the source shows its shapes} */
    double[] times() {
        return times;
    }

    boolean allowsStep(double t, double step) {
        return signal == null || signal.allows(t, step);
    }

    /** {@return a mesh that sees the data, and the parts of the domain that are thin beside a first cell} */
    Mesh firstMesh(BoundaryFactor boundary, Workers workers) {
        RandomGenerator random = new SplittableRandom(0);
        double[][] samples = new double[DOMAIN_SAMPLES][domain.dimension()];
        Arrays.stream(samples).forEach(x -> domain.sample(random, x));
        Mesh mesh = new Mesh(firstGrid(), boundary, workers);
        for (List<Cell> missed = mesh.missed(samples); !missed.isEmpty(); missed = mesh.missed(samples)) {
            CellTree finer = mesh.basis().tree().refined(Set.copyOf(missed));
            if (finer.leaves().size() > MOST_THIN_CELLS
                    || finer.leaves().size() == mesh.basis().tree().leaves().size()) {
                throw new InvalidOptionException(
                        "domain", "it is too thin for a grid of splines; set trial.space to network");
            }
            mesh = new Mesh(finer, boundary, workers);
        }
        return mesh;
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
