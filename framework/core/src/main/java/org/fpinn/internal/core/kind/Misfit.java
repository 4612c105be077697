package org.fpinn.internal.core.kind;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.fpinn.numerics.algebra.Vectors;
import org.fpinn.spi.Domain;
import org.fpinn.spi.Model;
import org.fpinn.spi.Observation;
import org.fpinn.spi.Quality;
import org.fpinn.spi.Task;
import org.fpinn.spi.TimeDerivative;

/** How well a solution fits the observations. */
public final class Misfit {
    /** A relative misfit above this value is a poor fit, whatever the noise. */
    private static final double POOR = 0.5;

    /**
     * The residuals count as systematic if the correlation between neighbours exceeds {@code STRONG} and lies
     * {@code DEVIATIONS} standard deviations above chance, and the misfit exceeds {@code ABOVE_SOLVER} times the
     * method's error.
     */
    private static final double STRONG = 0.5;

    private static final double DEVIATIONS = 3;
    private static final double ABOVE_SOLVER = 10;

    /**
     * A relative misfit below this value is never a poor fit. Observations are seldom given with more digits, and
     * observations computed from a formula must never be reported as a poor fit.
     */
    private static final double NEGLIGIBLE = 1e-3;

    /** Residuals within this multiple of their stated standard deviations, in the root mean square, are noise. */
    private static final double WITHIN_NOISE = 2;

    /** The search for nearest neighbours computes at most about this many differences of coordinates. */
    private static final double MOST_WORK = 1e8;

    private final Task task;
    private final double[] observed;
    private final double[] left;

    public Misfit(Task task, Model model) {
        this.task = task;
        observed = LinearFit.observed(task).toArray();
        left = Vectors.minus(LinearFit.predicted(task, model).toArray(), observed);
    }

    /**
     * {@return the norm of the residuals, relative to the observations' spread about their mean} If the observations
     * are few or nearly constant, their norm takes the place of the spread.
     */
    public double relative() {
        double[] weights = LinearFit.weights(task).toArray();
        double[] centred = observed.clone();
        Vectors.addScaled(-Vectors.dot(weights, observed) / Vectors.dot(weights, weights), weights, centred);
        double spread = Vectors.norm(centred);
        boolean fewOrFlat =
                observed.length <= 2 * task.unknowns().size() || spread < NEGLIGIBLE * Vectors.norm(observed);
        return Vectors.norm(left) / Math.max(fewOrFlat ? Vectors.norm(observed) : spread, Double.MIN_NORMAL);
    }

    /**
     * {@return whether each residual is correlated with the residual of the nearest observation} Nearest neighbours
     * come in pairs, so only half of the products count as independent.
     */
    private boolean hasPattern() {
        Domain domain = task.problem().domain();
        TimeDerivative time = task.problem().equation().time();
        List<Observation> all = task.observations();
        int stride = (int) Math.ceil(Math.pow(all.size(), 2) * domain.dimension() / MOST_WORK);
        double products = 0;
        double squares = Double.MIN_NORMAL;
        for (int i = 0; i < all.size() && all.size() > 1; i += stride) {
            double other = left[nearest(all, i, 2 * domain.radius(), time == null ? 1 : time.until())];
            products += left[i] * other;
            squares += (left[i] * left[i] + other * other) / 2;
        }
        return products / squares > Math.max(STRONG, DEVIATIONS / Math.sqrt(Math.ceilDiv(all.size(), stride) / 2.0));
    }

    private static int nearest(List<Observation> all, int index, double length, double duration) {
        Observation own = all.get(index);
        return IntStream.range(0, all.size())
                .filter(other -> other != index && all.get(other).field() == own.field())
                .boxed()
                .min(Comparator.comparingDouble(other -> Math.hypot(
                        MathArrays.distance(all.get(other).x(), own.x()) / length,
                        (all.get(other).t() - own.t()) / duration)))
                .orElse(index);
    }

    /** {@return a solution's quality, with the doubts and warnings about the fit and the search added} */
    Quality judge(Quality solution, boolean settled, List<String> searchWarnings) {
        return solution.with(settled ? List.of() : List.of(LinearFit.UNSETTLED), List.of())
                .with(doubts(solution.estimatedError()), searchWarnings);
    }

    private List<String> doubts(double solverError) {
        double relative = relative();
        String start = String.format(Locale.ROOT, "the fit is poor, with a relative misfit of %.2g", relative);
        String advice =
                ", so the values and their uncertainties are not to be trusted; check the order and the units of the observations' columns, then the equation and the guesses";
        if (relative > POOR
                && !(LinearFit.hasSigmas(task) && Vectors.norm(left) <= WITHIN_NOISE * Math.sqrt(left.length))) {
            return List.of(start + advice);
        }
        return relative > Math.max(NEGLIGIBLE, ABOVE_SOLVER * solverError) && hasPattern()
                ? List.of(start + " that has a pattern and is no noise" + advice)
                : List.of();
    }
}
