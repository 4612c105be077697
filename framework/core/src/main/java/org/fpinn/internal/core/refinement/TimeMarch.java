package org.fpinn.internal.core.refinement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fpinn.internal.core.base.NotFiniteException;
import org.fpinn.internal.core.base.Vectors;
import org.fpinn.internal.core.splines.GalerkinSystem;
import org.fpinn.internal.core.splines.Mesh;
import org.fpinn.internal.core.splines.Trajectory;
import org.fpinn.spi.TimeDerivative;

/** Marches a problem through time on one mesh, by backward differences with a controlled step. It marches once. */
final class TimeMarch {
    /** A step may err by this share of the goal, since the errors of some tens of steps add up before they are damped. */
    private static final double STEP_SHARE = 0.02;

    /** A smaller error cannot be told from rounding in the matrix. */
    private static final double LEAST_TOLERANCE = 1e-12;

    /** Newton's method may leave this share of that, so that it does not disturb the error's estimate. */
    private static final double NEWTON_SHARE = 0.05;

    /** The first step is tried at this share of the time. Before it, a Caputo derivative forgets its errors like 1/t. */
    private static final double EARLY = 1.0 / 1024;

    private static final double MOST_FORGOTTEN = 1e3;

    /** A step is no shorter than these shares of the final time and of the present one, where times would round. */
    private static final double SHORTEST = 1e-24;

    private static final double SHORTEST_NOW = 1e-11;

    /** So many of the shortest steps in a row pass a jump in the source, but not a blow-up. */
    private static final int MOST_SHORTEST_STEPS = 40;

    /** Noise can hide that a longer step would do, so one is tried after this many steps, and less often if it fails. */
    private static final int PATIENCE = 16;

    /** The coefficients of all steps are kept, and may take 400 MB. */
    private static final double MOST_NUMBERS = 5e7;

    /** A solution that has decayed is measured against this share of its greatest size. */
    private static final double DECAYED = 0.1;

    /** The residual is looked at this often on a line, where fronts cross many cells, and a quarter as often in the plane. */
    private static final int LOOKS = 64;

    /** Short steps mark an event, so it is also looked at after this many. */
    private static final int STEPS_A_LOOK = 64;

    /** Before those looks, it is also looked at whenever the time has grown by this factor, once u has changed by this share. */
    private static final double LOOK_RATIO = 4;

    private static final double CHANGED = 0.2;

    private final Mesh mesh;
    private final GalerkinSystem system;
    private final Pointwise pointwise;
    private final Survey survey;
    private final double order;
    private final double until;
    private final double tolerance;
    private final BackwardDerivative derivative;
    private final ImplicitStep implicit;
    private final Trajectory trajectory;
    private final double[] start;
    private final double[] startResidual;
    private final double startSize;
    private final List<Look> looks = new ArrayList<>();
    private double greatest;

    private double nextLook;

    TimeMarch(
            Mesh mesh,
            GalerkinSystem system,
            Pointwise pointwise,
            TimeDerivative time,
            double[] initial,
            Survey survey,
            double goal) {
        this.mesh = mesh;
        this.system = system;
        this.pointwise = pointwise;
        this.survey = survey;
        order = time.order();
        until = time.until();
        tolerance = Math.max(STEP_SHARE * goal, LEAST_TOLERANCE);
        derivative = new BackwardDerivative(
                order, until, SHORTEST * until / 2, mesh.basis().length());
        implicit = new ImplicitStep(mesh, system, pointwise);

        double[] given = Vectors.plus(initial, -pointwise.background());
        double[] first = mesh.basis().liftAt(0);
        double[] rest = Vectors.minus(given, mesh.values(first));
        if (mesh.norm(rest) > 0) {
            system.factorizeMass();
            Vectors.addScaled(1, system.solve(rest), first);
        }
        trajectory = new Trajectory(first);
        start = mesh.values(trajectory.coefficients(0));
        startResidual = Vectors.minus(given, start);
        startSize = mesh.norm(start);
        greatest = Math.max(Math.max(startSize, drivenSize()), Double.MIN_NORMAL / LEAST_TOLERANCE);
    }

    /** {@return about the size that the source and the exterior data would bring u to} A start from rest has no other to go by. */
    private double drivenSize() {
        double[] ones =
                Arrays.copyOf(Vectors.filled(mesh.size(), 1), mesh.basis().length());
        double[] rest = new double[start.length];
        double[] times = survey.times();
        double[][] terms = system.apply(
                Stream.concat(
                                Arrays.stream(times).mapToObj(mesh.basis()::liftAt),
                                Stream.of(ones, new double[ones.length]))
                        .toList(),
                DoubleStream.concat(Arrays.stream(times), DoubleStream.of(until, until))
                        .toArray());
        double response = pointwise.weightedNorm(Vectors.minus(terms[times.length], terms[times.length + 1]));
        double unit = pointwise.weightedNorm(mesh.values(ones));
        double size = 0;
        for (int k = 0; k < times.length; k++) {
            double t = times[k];
            double rate =
                    Math.pow(until, -order) + (response + pointwise.weightedNorm(pointwise.slope(rest, t))) / unit;
            size = Math.max(
                    size,
                    pointwise.weightedNorm(Vectors.minus(
                                    Vectors.minus(pointwise.source(t), terms[k]), pointwise.reaction(rest, t)))
                            / rate);
        }
        return DECAYED * size;
    }

    Round march() {
        double t = 0;
        // Each tolerance has its own ladder of steps. Two rounds with the same steps would hide their error from a
        // comparison.
        double step = EARLY * until * Math.pow(2, Math.log(tolerance) / Math.log(2) / Trajectory.DEGREE % 1);
        double[] values = start;
        int held = 0;
        int patience = PATIENCE;
        int shortestSteps = 0;
        while (t < until) {
            while (!survey.allowsStep(t, step)) {
                step /= 2;
                held = 0;
            }
            double shortest = Math.max(SHORTEST * until, SHORTEST_NOW * t);
            step = Math.max(step, shortest);
            double next = t + step >= until ? until : Math.min(t + step, (t + until) / 2);
            Attempt attempt = attempt(next, values, step == shortest);
            int degree = Trajectory.degree(trajectory.size());
            if (attempt.error > 1 && step > shortest) {
                // Steps are powers of two apart, so that factors can be kept.
                double wanted = Math.pow(2 * attempt.error, trajectory.size() == 1 ? 1 / order : 1.0 / (degree + 1));
                step /= Math.scalb(
                        2.0, Math.getExponent(Math.clamp(wanted, 1, trajectory.size() == 1 ? 1 / EARLY : 2)));
                patience = held < 2 && trajectory.size() > 1 ? Math.min(2 * patience, PATIENCE * PATIENCE) : PATIENCE;
                held = 0;
                continue;
            }
            shortestSteps = step == shortest ? shortestSteps + 1 : 0;
            requireProgress(attempt, shortestSteps, next);
            t = next;
            values = accept(t, attempt);
            // The formula stays stable if the step is held over as many steps as it spans.
            boolean hasRoom = attempt.error * (2 << degree) < 0.5 || (held > patience && attempt.error < 0.5);
            if (++held > degree && hasRoom && survey.allowsStep(t, 2 * step)) {
                step *= attempt.error * Math.pow(4, degree + 1) < 0.5 && survey.allowsStep(t, 4 * step) ? 4 : 2;
                held = 0;
            }
        }
        return round();
    }

    /** A step with its error over the tolerance, which is infinite if it has no coefficients. */
    private record Attempt(double[] coefficients, double[] values, BackwardDerivative.Formula formula, double error) {}

    private Attempt attempt(double t, double[] last, boolean lastChance) {
        int number = trajectory.size();
        int degree = Math.min(Trajectory.degree(number), number - 1);
        double step = t - trajectory.time(number - 1);
        double size = Math.max(mesh.size(last), DECAYED * greatest);
        double allowed = size
                * tolerance
                * (order == 1 || hasChanged(last) ? 1 : Math.clamp(EARLY * until / t, 1, MOST_FORGOTTEN));
        BackwardDerivative.Formula formula = derivative.formula(trajectory, t);
        double[] predicted = trajectory.extrapolated(degree, t);
        ImplicitStep.Solved solved = null;
        try {
            solved = implicit.solve(t, formula, derivative.settledLead(step), predicted, NEWTON_SHARE * allowed);
        } catch (NotFiniteException tooFar) {
            if (lastChance) {
                throw tooFar;
            }
        }
        if (solved == null) {
            return new Attempt(new double[0], last, formula, Double.POSITIVE_INFINITY);
        }
        double miss = solved.miss();
        if (predicted.length > mesh.size()) {
            // The lift is known at this time, and is a polynomial between steps like all else.
            miss = mesh.norm(mesh.values(Vectors.minus(solved.coefficients(), predicted)));
        }
        // The first step has nothing to be predicted from. Of first order, it errs by the square of its change.
        double share = number > 1
                ? step / (t - trajectory.time(number - 1 - degree))
                : order == 1 ? Math.min(1, miss / size) : 1;
        return new Attempt(solved.coefficients(), solved.values(), formula, share * miss / allowed);
    }

    private boolean hasChanged(double[] values) {
        return mesh.norm(Vectors.minus(values, start)) > CHANGED * greatest;
    }

    private void requireProgress(Attempt attempt, int shortestSteps, double t) {
        String when = String.format(Locale.ROOT, "t = %.6g", t);
        if (!Double.isFinite(attempt.error) || shortestSteps > MOST_SHORTEST_STEPS) {
            throw new NotFiniteException(
                    "no step in time is short enough at " + when + "; the solution seems to blow up there");
        }
        if ((double) trajectory.size() * mesh.size() > MOST_NUMBERS) {
            throw new NotFiniteException(trajectory.size() + " steps in time reached only " + when
                    + "; lower equation.time.until, or ask for less accuracy");
        }
    }

    private double[] accept(double t, Attempt attempt) {
        trajectory.add(t, attempt.coefficients);
        derivative.remember(trajectory);
        double[] values = attempt.values;
        greatest = Math.max(greatest, mesh.size(values));
        double interval = until / (mesh.points()[0].length == 1 ? LOOKS : LOOKS / 4);
        boolean due = t >= nextLook || trajectory.size() % STEPS_A_LOOK == 0;
        if (t == until || (due && (t >= interval / LOOK_RATIO || (startSize > 0 && hasChanged(values))))) {
            double[] rate = attempt.formula.rest().clone();
            Vectors.addScaled(attempt.formula.lead(), attempt.coefficients, rate);
            looks.add(new Look(t, attempt.coefficients, rate, Math.max(mesh.size(values), DECAYED * greatest)));
            nextLook = Math.min(t + interval, LOOK_RATIO * t);
        }
        return values;
    }

    /** A step at which the residual is looked at, with the coefficients of its derivative in time. */
    private record Look(double t, double[] coefficients, double[] rate, double size) {}

    /** Sums what the residuals show of each cell's error. That of the initial data acts as a source spread over the time so far. */
    private Round round() {
        double[] squares = new double[mesh.cells().size()];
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
                        Vectors.minus(source, pointwise.reaction(mesh.values(look.coefficients), look.t)), inSpace[k]);
                Vectors.addScaled(-1, mesh.values(look.rate), residual);
                residuals = Math.hypot(residuals, pointwise.weightedNorm(residual));
                terms = Math.hypot(terms, Math.max(pointwise.weightedNorm(source), pointwise.weightedNorm(inSpace[k])));
                double age = Math.pow(look.t, -order);
                double[] damping = Vectors.filled(source.length, age);
                addSquares(system.indicators(residual, look.t, damping, look.size), squares);
                if (first + k == 0 || order < 1) {
                    addSquares(system.indicators(startResidual, look.t, damping, look.size / age), squares);
                }
            }
        }
        return Round.of(
                trajectory,
                Arrays.stream(squares).map(sum -> Math.sqrt(sum / looks.size())).toArray(),
                terms == 0 ? 0 : residuals / terms,
                system);
    }

    private static void addSquares(double[] values, double[] squares) {
        Arrays.setAll(squares, cell -> squares[cell] + values[cell] * values[cell]);
    }
}
