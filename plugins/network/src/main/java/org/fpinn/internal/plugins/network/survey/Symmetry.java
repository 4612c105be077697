package org.fpinn.internal.plugins.network.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.CoupledTerm;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Equation;
import org.fpinn.spi.Equations;
import org.fpinn.spi.Field;
import org.fpinn.spi.FieldEquation;
import org.fpinn.spi.Position;
import org.fpinn.spi.Problem;
import org.fpinn.spi.Reaction;
import org.fpinn.spi.Term;
import org.fpinn.spi.TimeDerivative;
import org.jspecify.annotations.Nullable;

/**
 * Finds the few axes along which the data of a problem on a ball vary, other than through the radius. If the operators
 * commute with the rotations that keep those axes, so does the solution. The data are treated as black boxes: candidate
 * axes come from gradients, and they are accepted only if the values agree under random rotations.
 */
public final class Symmetry {
    /**
     * Limits the coordinates generated in the search for a rotation that changes a function, so that the search takes a
     * fraction of a second.
     */
    private static final int TRIED_COORDINATES = 3_000_000;

    /**
     * When a gradient needs finite differences, the data are assumed smooth over this length, in radii of the domain.
     */
    private static final double SMOOTH_LENGTH = 0.05;

    /**
     * Values agree if they differ by less than {@code TOLERANCE}, which is far above a formula's rounding error. An
     * axis is new only if its component outside the known axes is above the larger {@code NEW_AXIS}.
     */
    private static final double TOLERANCE = 1e-8;

    private static final double NEW_AXIS = 1e-6;

    /** With more axes, the reduced problem is no easier than the whole. */
    static final int MOST_AXES = 12;

    private static final int PROBES = MOST_AXES + 8;
    private static final int MOST_FIELDS = 64;
    private static final int ROUNDS = 4;

    private final Domain domain;
    private final double until;
    private final RandomGenerator random;
    private final List<double[]> axes = new ArrayList<>();

    private record Datum(Field field, boolean outside, boolean initial) {}

    private record Probe(double[] x, double t) {}

    private Symmetry(Equation equation, RandomGenerator random) {
        domain = equation.domain();
        TimeDerivative time = equation.time();
        until = time == null ? 0 : time.until();
        this.random = random;
    }

    /**
     * {@return orthonormal axes of a symmetry that all the problems share, or null if there is no symmetry with few
     * enough axes}
     */
    public static @Nullable List<double[]> axes(List<Problem> problems, RandomGenerator random) {
        Domain domain = problems.getFirst().domain();
        if (!domain.isBall() || domain.dimension() < 2) {
            return null;
        }
        List<Datum> data = new ArrayList<>();
        for (Problem problem : problems) {
            data.add(new Datum(problem.source(), false, false));
            data.add(new Datum(problem.initial(), false, true));
            data.add(new Datum(problem.exterior(), true, false));
            for (Term term : problem.equation().terms()) {
                Optional<List<Field>> given = term.operator().isotropicGiven();
                if (given.isEmpty()) {
                    return null;
                }
                data.add(new Datum(term.coefficient(), false, false));
                given.get().forEach(field -> data.add(new Datum(field, false, false)));
            }
        }
        data.removeIf(datum -> datum.field().constant().isPresent());
        Symmetry symmetry = new Symmetry(problems.getFirst().equation(), random);
        return data.size() <= MOST_FIELDS && data.stream().allMatch(symmetry::cover)
                ? List.copyOf(symmetry.axes)
                : null;
    }

    /**
     * {@return problems that together hold all the data, coefficients and operators that a symmetry of the equations
     * must preserve}
     */
    public static List<Problem> parts(Equations equations) {
        List<Problem> parts = new ArrayList<>();
        for (FieldEquation field : equations.fields()) {
            List<Term> terms = new ArrayList<>();
            for (CoupledTerm term : field.coupled()) {
                // A reaction is probed at a single value u, so each field is set to a different multiple of u.
                terms.add(new Term(
                        term.name(),
                        Field.ZERO,
                        new Reaction((u, x, t) -> term.factor()
                                .value(
                                        IntStream.range(0, equations.count())
                                                .mapToDouble(k -> u * Math.sqrt(k + 1))
                                                .toArray(),
                                        x,
                                        t))));
                Optional.ofNullable(term.operator())
                        .ifPresent(operator -> terms.add(new Term(term.name(), Field.ZERO, operator)));
            }
            parts.add(field.problem());
            parts.add(new Problem(
                    new Equation(
                            field.problem().domain(), field.problem().equation().time(), terms),
                    Objects.requireNonNullElse(field.guess(), Field.ZERO),
                    field.initialRate(),
                    Field.ZERO));
        }
        return parts;
    }

    /** {@return x after a random rotation about the domain's centre that keeps the axes} */
    public static double[] rotate(Domain domain, List<double[]> axes, double[] x, RandomGenerator random) {
        double[] across = x.clone();
        Vectors.addScaled(-1, domain.center(), across);
        double length = Vectors.reject(across, axes);
        double[] rotated = x.clone();
        Vectors.addScaled(-1, across, rotated);
        Vectors.drawUnit(random, axes, across);
        Vectors.addScaled(length, across, rotated);
        return rotated;
    }

    /**
     * Adds axes until a function is invariant under the rotations that fix the axes, and returns whether that
     * succeeded.
     */
    private boolean cover(Datum datum) {
        for (int round = 0; round < ROUNDS; round++) {
            List<Probe> probes = violations(datum);
            if (probes.isEmpty()) {
                return true;
            }
            int room = Math.min(MOST_AXES, domain.dimension() - 2);
            List<double[]> offsets = new ArrayList<>();
            List<double[]> gradients = new ArrayList<>();
            for (Probe probe : probes) {
                double[] gradient = new double[domain.dimension()];
                datum.field().gradient(probe.x(), probe.t(), SMOOTH_LENGTH * domain.radius(), gradient);
                double[] offset = probe.x().clone();
                Vectors.addScaled(-1, domain.center(), offset);
                if (!Vectors.isFinite(gradient)) {
                    return false;
                }
                offsets.add(offset);
                gradients.add(gradient);
            }
            int before = axes.size();
            for (double[] axis : GradientSpan.of(offsets, gradients, room)) {
                double length = Vectors.reject(axis, axes);
                if (length > NEW_AXIS) {
                    Vectors.scale(1 / length, axis);
                    axes.add(axis);
                }
            }
            if (axes.size() == before || axes.size() > room) {
                return false;
            }
        }
        return false;
    }

    /** {@return points at which a rotation changes the function} */
    private List<Probe> violations(Datum datum) {
        int dimension = domain.dimension();
        int tries = Math.clamp(TRIED_COORDINATES / dimension, 64, 4096);
        List<Probe> found = new ArrayList<>();
        double sum = 0;
        for (int i = 0; i < tries && found.size() < PROBES; i++) {
            double[] x = place(datum.outside(), i);
            double[] rotated = rotate(domain, axes, x, random);
            double t = datum.initial() ? 0 : until * (1 - random.nextDouble());
            double first = datum.field().value(x, t);
            double second = datum.field().value(rotated, t);
            sum += Math.abs(first) + Math.abs(second);
            if (!(Math.abs(first - second) <= TOLERANCE * (Math.abs(first) + sum / (i + 1)))) {
                found.add(new Probe(x, t));
                found.add(new Probe(rotated, t));
            }
        }
        return found;
    }

    /**
     * {@return a random test point} Every second point lies far along a coordinate axis, because in high dimensions a
     * uniformly random direction never does.
     */
    private double[] place(boolean outside, int index) {
        double[] x = new double[domain.dimension()];
        Vectors.drawUnit(random, List.of(), x);
        if (index % 2 == 1) {
            x[(index / 2) % x.length] += random.nextGaussian();
        }
        double radius = outside ? 1.02 + 0.5 * random.nextExponential() : 0.98 * Math.sqrt(random.nextDouble());
        Vectors.scale(radius * domain.radius() / Vectors.norm(x), x);
        Vectors.addScaled(1, domain.center(), x);
        return x;
    }

    /**
     * {@return whether the source and the initial data vary along few axes and the radius, near the domain's centre}
     */
    public static boolean hasSimpleData(Problem problem, RandomGenerator random) {
        Domain domain = problem.domain();
        Position center = Position.of(domain, domain.center());
        if (!domain.contains(center)) {
            return false;
        }
        var inscribed = new Equation(
                new PlainBall(domain.center(), domain.distance(center)),
                problem.equation().time(),
                List.of());
        return axes(List.of(new Problem(inscribed, problem.source(), problem.initial(), Field.ZERO)), random) != null;
    }
}
