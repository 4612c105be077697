package org.fpinn.internal.plugins.splines.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fpinn.internal.plugins.splines.galerkin.GalerkinSystem;
import org.fpinn.internal.plugins.splines.galerkin.Meshes;
import org.fpinn.internal.plugins.splines.galerkin.Trajectory;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.NotFiniteException;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a problem in time on one grid. The time steps adapt so that a polynomial through the last steps predicts
 * the next. An instance is used once.
 */
final class TimeMarch {
    /**
     * The local error tolerance, as a fraction of the goal. The errors of some tens of steps add up before they are
     * damped.
     */
    static final double STEP_SHARE = 0.02;

    /** A smaller error cannot be told from rounding in the matrix. */
    private static final double LEAST_TOLERANCE = 1e-12;

    /**
     * Newton's method may leave this fraction of the local tolerance, so that it does not disturb the error estimate.
     */
    private static final double NEWTON_SHARE = 0.05;

    /**
     * The first step is tried at this fraction of the final time. With a Caputo derivative, errors made before then
     * decay like 1/t.
     */
    private static final double EARLY = 1.0 / 1024;

    private static final double MOST_FORGOTTEN = 1e3;

    /**
     * The shortest step is the larger of this fraction of the final time and {@link #SHORTEST_NOW} of the current time.
     * Shorter steps would be lost to rounding.
     */
    private static final double SHORTEST = 1e-24;

    private static final double SHORTEST_NOW = 1e-11;

    /** The initial time derivative of the exterior data is a finite difference over this fraction of the final time. */
    private static final double INSTANT = 1e-7;

    /**
     * After a jump in the source, the errors of steps of the shortest length fall. If more than this many such steps
     * have errors that neither fall nor meet the tolerance, the solution is taken to blow up.
     */
    private static final int MOST_SHORTEST_STEPS = 40;

    /**
     * Noise in the error estimate can hide that a longer step would do. So a longer one is tried after this many steps,
     * and less often if it fails.
     */
    private static final int PATIENCE = 16;

    /**
     * A step below this fraction of the span of the predictor's steps has been cut several times in a row, as happens at a jump
     * in the data. Across a jump, the local error is as large as the predictor's miss.
     */
    private static final double ABRUPT = 1.0 / 24;

    /** The coefficients of all steps are kept, and may take 400 MB. */
    private static final double MOST_NUMBERS = 5e7;

    /** The error of a solution that has decayed is measured against this fraction of its greatest size. */
    private static final double DECAYED = 0.1;

    /**
     * The residual is sampled this many times in one dimension, where fronts cross many cells, and a quarter as often
     * otherwise.
     */
    private static final int LOOKS = 64;

    /** Short steps mark an event, so the residual is also sampled once in this many steps. */
    private static final int STEPS_A_LOOK = 64;

    /**
     * Early on, the residual is also sampled whenever the time has grown by this factor, once u has changed by the
     * fraction {@link #CHANGED}.
     */
    private static final double LOOK_RATIO = 4;

    private static final double CHANGED = 0.2;

    /** A solution is said to blow up only if it has grown to this multiple of the size that its data would give it. */
    private static final double RUNAWAY = 10;

    private final Meshes meshes;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private final Guide guide;
    private final Regrowth regrowth;
    private final Evolution evolution;

    /** The lowest of the fields' orders in time; {@link #highest} is the greatest. */
    private final double order;

    private final double highest;

    private final double until;
    private final double tolerance;
    private final Stepper stepper;
    private final Trajectory trajectory;
    private final double[] firstRate;
    private final double[] start;
    private final double[] startResidual;
    private final double startSize;
    private final double firstGreatest;
    private final List<Look> looks = new ArrayList<>();
    private double greatest;

    private double nextLook;

    /** The greatest norm that the solution has had so far. */
    private double peak;

    /**
     * What is known of the data before the march.
     *
     * @param times some times at which the data show their shapes
     */
    record Guide(Survey survey, NarrowData narrow, NarrowRanges ranges, double[] times) {
        boolean allowsStep(double t, double step) {
            return survey.allowsStep(t, step) && narrow.allowsStep(t, step);
        }
    }

    /** Prepares the march from each field's initial values and rates at the points. */
    TimeMarch(
            Meshes meshes,
            GalerkinSystem system,
            Pointwise pointwise,
            Evolution evolution,
            double[] initial,
            double[] initialRates,
            Guide guide,
            double goal) {
        this.meshes = meshes;
        this.system = system;
        this.pointwise = pointwise;
        this.guide = guide;
        this.evolution = evolution;
        order = evolution.orders().getMin();
        highest = evolution.orders().getMax();
        until = evolution.until();
        tolerance = Math.max(STEP_SHARE * goal, LEAST_TOLERANCE);
        firstRate = system.project(initialRates, liftRates());
        double[] projected = system.project(initial, meshes.liftAt(0));
        startResidual = Vectors.minus(initial, meshes.values(projected));
        double[] first = consistent(projected);
        trajectory = new Trajectory(first);
        var implicit = new ImplicitStep(meshes, system, pointwise, highest > 1);
        double shortest = SHORTEST * until / 2;
        stepper = evolution.hasWaves()
                ? new RungeKuttaSteps(meshes, evolution, implicit, trajectory, shortest, firstRate)
                : new BackwardSteps(meshes, evolution, implicit, trajectory, shortest);
        start = meshes.values(first);
        startSize = meshes.norm(start);
        peak = startSize;
        regrowth = new Regrowth(pointwise, start.length, until);
        greatest = Math.max(
                Math.max(startSize, drivenSize(meshes.weightedNorm(initialRates))),
                Double.MIN_NORMAL / LEAST_TOLERANCE);
        firstGreatest = greatest;
    }

    /**
     * Returns the initial time derivatives of the lift's coefficients. Any values would do, since the splines make up
     * the rest, but the true ones leave the splines nothing to correct at the boundary.
     */
    private double[] liftRates() {
        double[] rates = highest > 1
                ? Vectors.minus(meshes.liftAt(INSTANT * until), meshes.liftAt(0))
                : new double[meshes.length()];
        Vectors.scale(1 / (INSTANT * until), rates);
        return rates;
    }

    /** {@return consistent initial coefficients} A field that has no time derivative is determined by its equation. */
    private double[] consistent(double[] given) {
        double[] leads = Arrays.stream(evolution.rates(until))
                .map(rate -> rate / SHORTEST)
                .toArray();
        if (Arrays.stream(leads).allMatch(lead -> lead > 0)) {
            return given;
        }
        TimeSum held = new TimeSum(meshes).add(leads, 1, Vectors.minus(new double[given.length], given));
        double[] coefficients = given;
        for (int attempt = 0; attempt < MOST_SHORTEST_STEPS; attempt++) {
            // With an infinite tolerance, each call takes exactly one full Newton step.
            ImplicitStep.Solved solved = Objects.requireNonNull(new ImplicitStep(meshes, system, pointwise, false)
                    .solve(SHORTEST * until, held, leads, coefficients, Double.POSITIVE_INFINITY));
            coefficients = solved.coefficients();
            if (solved.miss() <= tolerance * meshes.norm(solved.values())) {
                return coefficients;
            }
        }
        throw new NotFiniteException("no values at time 0 were found for the fields that have no derivative in time");
    }

    /**
     * {@return an estimate of the size to which the source, the exterior data and an initial rate would drive u} A
     * solution that starts from rest has no other scale for its error.
     */
    private double drivenSize(double initialRate) {
        double[] ones = meshes.withLift(Vectors.filled(meshes.length(), 1), new double[meshes.length()]);
        double[] rest = new double[start.length];
        double[] times = guide.times;
        double[][] terms = system.apply(
                Stream.concat(Arrays.stream(times).mapToObj(meshes::liftAt), Stream.of(ones, new double[ones.length]))
                        .toList(),
                DoubleStream.concat(Arrays.stream(times), DoubleStream.of(until, until))
                        .toArray());
        double response = meshes.weightedNorm(Vectors.minus(terms[times.length], terms[times.length + 1]));
        double unit = meshes.weightedNorm(meshes.values(ones));
        double size = 0;
        for (int k = 0; k < times.length; k++) {
            double t = times[k];
            double rate = Arrays.stream(evolution.rates(guide.narrow.durationAt(t, until)))
                            .max()
                            .orElseThrow()
                    + (response + meshes.weightedNorm(pointwise.slope(rest, t).diagonal())) / unit;
            size = Math.max(
                    size,
                    initialRate * Math.pow(rate, -1 / highest)
                            + meshes.weightedNorm(Vectors.minus(
                                            Vectors.minus(pointwise.source(t), terms[k]), pointwise.reaction(rest, t)))
                                    / rate);
        }
        return DECAYED * size;
    }

    Round march() {
        double t = 0;
        // Each tolerance gets its own sequence of step lengths. If two rounds took the same steps, comparing them would
        // not show their time-stepping error.
        double step = EARLY * until * Math.pow(2, Math.log(tolerance) / Math.log(2) / Trajectory.DEGREE % 1);
        double[] values = start;
        int held = 0;
        int patience = PATIENCE;
        int shortestSteps = 0;
        double lastError = 0;
        while (t < until) {
            while (!guide.allowsStep(t, step)) {
                step /= 2;
                held = 0;
            }
            double shortest = Math.max(SHORTEST * until, SHORTEST_NOW * t);
            step = Math.max(step, shortest);
            double next = t + step >= until ? until : Math.min(t + step, (t + until) / 2);
            Attempt attempt = attempt(next, values, step == shortest);
            int degree = Trajectory.degree(trajectory.size());
            if (attempt.error > 1 && step > shortest) {
                // Step lengths differ by powers of two, so that factorizations can be reused.
                double wanted = Math.pow(2 * attempt.error, trajectory.size() == 1 ? 1 / order : 1.0 / (degree + 1));
                step /= Math.scalb(
                        2.0, Math.getExponent(Math.clamp(wanted, 1, trajectory.size() == 1 ? 1 / EARLY : 2)));
                patience = held < 2 && trajectory.size() > 1 ? Math.min(2 * patience, PATIENCE * PATIENCE) : PATIENCE;
                held = 0;
                continue;
            }
            shortestSteps = step == shortest ? shortestSteps + (attempt.error < Math.max(lastError, 1) ? 0 : 1) : 0;
            lastError = attempt.error;
            requireProgress(attempt, shortestSteps, next);
            t = next;
            values = accept(t, Objects.requireNonNull(attempt.taken));
            // The formula stays stable if the step length is held constant for as many steps as the formula spans.
            boolean hasRoom = attempt.error * (2 << degree) < 0.5 || (held > patience && attempt.error < 0.5);
            if (++held > degree && hasRoom && guide.allowsStep(t, 2 * step)) {
                step *= attempt.error * Math.pow(4, degree + 1) < 0.5 && guide.allowsStep(t, 4 * step) ? 4 : 2;
                held = 0;
            }
        }
        return round();
    }

    /** An attempted step, with the ratio of its error to the tolerance. The ratio is infinite if the solve failed. */
    private record Attempt(Stepper.@Nullable Taken taken, double error) {}

    private Attempt attempt(double t, double[] last, boolean lastChance) {
        int number = trajectory.size();
        int degree = Math.min(Trajectory.degree(number), number - 1);
        double step = t - trajectory.time(number - 1);
        double size = reference(last, t);
        double allowed = size
                * tolerance
                * (highest == Math.rint(highest) || (highest < 1 && hasChanged(last))
                        ? 1
                        : highest < 1
                                ? Math.clamp(EARLY * until / t, 1, MOST_FORGOTTEN)
                                : Math.pow(Math.min(1, t / until / EARLY), highest - 1));
        allowed = Math.max(allowed, size * LEAST_TOLERANCE);
        // Above order 1, the error that Newton's method leaves in a step persists as an error in du/dt.
        double unsolved =
                NEWTON_SHARE * Math.max(allowed * Math.pow(step / t, Math.max(highest - 1, 0)), size * LEAST_TOLERANCE);
        Stepper.Taken taken = null;
        try {
            taken = stepper.take(t, when -> predicted(degree, when), unsolved);
        } catch (NotFiniteException tooFar) {
            if (lastChance) {
                throw tooFar;
            }
        }
        if (taken == null
                || (!lastChance
                        && guide.ranges.isLeaptOver(meshes, last, taken.solved().values()))) {
            return new Attempt(null, Double.POSITIVE_INFINITY);
        }
        double miss = taken.solved().miss();
        if (meshes.length() > meshes.size()) {
            // The lift is known at this time, but is interpolated between steps like the splines, so its prediction
            // error counts too.
            miss = meshes.norm(meshes.values(Vectors.minus(taken.solved().coefficients(), predicted(degree, t))));
        }
        // The first step has no history to predict from. For a first derivative, its error is the square of its
        // relative change.
        double share = number > 1
                ? step / (t - trajectory.time(number - 1 - degree))
                : order == 1 && highest == 1 ? Math.min(1, miss / size) : 1;
        return new Attempt(taken, (number > 1 && share < ABRUPT ? 1 : share) * miss / allowed);
    }

    /**
     * {@return the size that errors are measured against} After a decay, that is a fraction of the greatest size so far. But
     * if the solution can grow again, its errors grow with it, and the fraction is lowered towards the present size.
     */
    private double reference(double[] values, double t) {
        double floor = DECAYED * greatest;
        double regrown = regrowth.after(t);
        if (regrown > 1 && meshes.norm(values) < DECAYED * peak) {
            floor = Math.min(
                    floor,
                    Math.max(Math.max(meshes.norm(values), floor / regrown), Double.MIN_NORMAL / LEAST_TOLERANCE));
        }
        return Math.max(meshes.size(values), floor);
    }

    private double[] predicted(int degree, double t) {
        double[] predicted = trajectory.extrapolated(degree, t);
        if (trajectory.size() == 1) {
            Vectors.addScaled(t, firstRate, predicted);
        }
        return predicted;
    }

    private boolean hasChanged(double[] values) {
        return meshes.norm(Vectors.minus(values, start)) > CHANGED * greatest;
    }

    private void requireProgress(Attempt attempt, int shortestSteps, double t) {
        String when = String.format(Locale.ROOT, "t = %.6g", t);
        if (!Double.isFinite(attempt.error) || shortestSteps > MOST_SHORTEST_STEPS) {
            boolean hasRunAway = peak > RUNAWAY * Math.max(startSize, firstGreatest / DECAYED)
                    && meshes.norm(meshes.values(trajectory.last())) == peak;
            throw new NotFiniteException(
                    "no step in time is short enough at " + when
                            + (hasRunAway
                                    ? "; the solution seems to blow up there"
                                    : ", although the solution has not grown without bound; look for a term that is singular, undefined or of the wrong sign there"));
        }
        if ((double) trajectory.size() * meshes.size() > MOST_NUMBERS) {
            throw new NotFiniteException(trajectory.size() + " steps in time reached only " + when
                    + "; lower equation.time.until, or ask for less accuracy");
        }
    }

    private double[] accept(double t, Stepper.Taken taken) {
        trajectory.add(t, taken.solved().coefficients());
        taken.keep().run();
        double[] values = taken.solved().values();
        double size = meshes.size(values);
        double norm = meshes.norm(values);
        // A solution that is nearly uniform in space has almost no spread, so its change in time is its size.
        greatest = Math.max(
                greatest, size < DECAYED * norm ? Math.max(size, meshes.norm(Vectors.minus(values, start))) : size);
        peak = Math.max(peak, norm);
        double interval = until / (meshes.first().tree().dimension() == 1 ? LOOKS : LOOKS / 4);
        boolean due = t >= nextLook || trajectory.size() % STEPS_A_LOOK == 0;
        if (t == until || (due && (t >= interval / LOOK_RATIO || (startSize > 0 && hasChanged(values))))) {
            looks.add(new Look(t, trajectory.last(), taken.rate(), reference(values, t)));
            nextLook = Math.min(t + interval, LOOK_RATIO * t);
        }
        return values;
    }

    /** A step at which the residual is sampled, with the coefficients of its time derivative. */
    private record Look(double t, double[] coefficients, double[] rate, double size) {}

    /**
     * Sums each cell's error indicators over the sampled steps. The projection error of the initial data acts as a
     * source spread over the time elapsed.
     */
    private Round round() {
        double[] squares = new double[meshes.first().cells().size()];
        double residuals = 0;
        double terms = 0;
        for (int first = 0; first < looks.size(); first += LOOKS) {
            List<Look> some = looks.subList(first, Math.min(first + LOOKS, looks.size()));
            double[][] inSpace = system.apply(
                    some.stream().map(Look::coefficients).toList(),
                    some.stream().mapToDouble(Look::t).toArray());
            for (int k = 0; k < inSpace.length; k++) {
                Look look = some.get(k);
                double[] source = pointwise.source(look.t);
                double[] residual = Vectors.minus(
                        Vectors.minus(source, pointwise.reaction(meshes.values(look.coefficients), look.t)),
                        inSpace[k]);
                Vectors.addScaled(-1, meshes.values(look.rate), residual);
                residuals = Math.hypot(residuals, meshes.weightedNorm(residual));
                terms = Math.hypot(terms, Math.max(meshes.weightedNorm(source), meshes.weightedNorm(inSpace[k])));
                double[] ages = meshes.spread(evolution.rates(look.t));
                double[] damping = damping(look, ages);
                addSquares(system.indicators(residual, look.coefficients, look.t, damping, look.size), squares);
                if (first + k == 0 || order < 1) {
                    addSquares(
                            system.indicators(
                                    Vectors.times(ages, startResidual), look.coefficients, look.t, damping, look.size),
                            squares);
                }
            }
        }
        return Round.of(
                meshes,
                trajectory,
                Arrays.stream(squares).map(sum -> Math.sqrt(sum / looks.size())).toArray(),
                terms == 0 ? 0 : residuals / terms);
    }

    /** Returns the damping rate at each point. A field with no time derivative is damped by its reaction instead. */
    private double[] damping(Look look, double[] ages) {
        double[] slopes = Arrays.stream(ages).allMatch(age -> age > 0)
                ? ages
                : pointwise.slope(meshes.values(look.coefficients), look.t).diagonal();
        return IntStream.range(0, ages.length)
                .mapToDouble(p -> ages[p] > 0 ? ages[p] : slopes[p])
                .toArray();
    }

    private static void addSquares(double[] values, double[] squares) {
        Arrays.setAll(squares, cell -> squares[cell] + values[cell] * values[cell]);
    }
}
