package org.fpinn.spi;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a method is told. An exact solution is never part of a task.
 *
 * @param family gives the equations for values of the unknowns, in their order; without unknowns the array is empty
 * @param goal what is asked for
 * @param accuracy the relative L2 error that is wanted, or null if the method should choose a usual one
 * @param seed fixes every random stream
 * @param budget the time and the threads that the solve may use
 */
@Experimental
public record Task(
        Function<double[], Equations> family,
        Goal goal,
        @Nullable Double accuracy,
        long seed,
        Budget budget) {
    /** A change of an unknown by this fraction stands out from the solver's error, and still acts almost linearly. */
    private static final double NEARBY = 0.03;

    /** {@return the unknowns of an inverse problem, and otherwise an empty list} */
    public List<Unknown> unknowns() {
        return goal instanceof Goal.Inverse inverse ? inverse.unknowns() : List.of();
    }

    /** {@return the observations of an inverse problem, and otherwise an empty list} */
    public List<Observation> observations() {
        return goal instanceof Goal.Inverse inverse ? inverse.observations() : List.of();
    }

    /** {@return the first values of the unknowns} */
    public double[] guesses() {
        return unknowns().stream().mapToDouble(Unknown::guess).toArray();
    }

    /** {@return the equations, with any unknowns at their guesses} */
    public Equations equations() {
        return family.apply(guesses());
    }

    /** {@return the first field's problem, with any unknowns at their guesses} */
    public Problem problem() {
        return equations().first();
    }

    /** {@return whether solving {@link #problem()} is all that is asked of a method} See {@link Equations#isPlain()}. */
    public boolean isPlain() {
        return !(goal instanceof Goal.Eigenvalues) && nearGuesses().isPlain();
    }

    /**
     * {@return a task with the same accuracy, seed and budget}
     *
     * @param otherFamily the new task's equations
     * @param otherGoal the new task's goal
     */
    public Task with(Function<double[], Equations> otherFamily, Goal otherGoal) {
        return new Task(otherFamily, otherGoal, accuracy, seed, budget);
    }

    /**
     * {@return the task of solving one member of the family} An inverse goal becomes a forward one.
     *
     * @param equations the member
     */
    public Task fixedAt(Equations equations) {
        return with(_ -> equations, goal instanceof Goal.Inverse ? Goal.FORWARD : goal);
    }

    /** {@return the equations with each unknown moved a little} They show any term that a guess of 0 would hide. */
    public Equations nearGuesses() {
        return family.apply(IntStream.range(0, unknowns().size())
                .mapToDouble(k -> nearby(guesses(), k)[k])
                .toArray());
    }

    /**
     * {@return values of the unknowns, with a small change in one of them}
     *
     * @param values the present values
     * @param index the unknown to change
     */
    public double[] nearby(double[] values, int index) {
        Unknown unknown = unknowns().get(index);
        double change = Math.min(NEARBY * unknown.size(values[index]), (unknown.max() - unknown.min()) / 2);
        double[] moved = values.clone();
        moved[index] = values[index] + change;
        if (moved[index] > unknown.max() || !accepts(moved)) {
            moved[index] = values[index] - change;
        }
        return moved;
    }

    /**
     * {@return whether the equations exist for some values} An extension refuses values outside its own range, such as
     * an order of 2, whatever bounds the user gave.
     *
     * @param values values of the unknowns
     */
    public boolean accepts(double[] values) {
        try {
            return family.apply(values).count() > 0;
        } catch (RuntimeException refused) {
            return false;
        }
    }
}
