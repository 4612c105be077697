package org.fpinn.internal.core.problem;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fpinn.spi.Problem;

/**
 * What is to be solved: one problem or, with unknowns, a family of them.
 *
 * @param family gives the equations for values of the unknowns, in their order
 */
public record Task(Function<double[], Equations> family, List<Unknown> unknowns, List<Observation> observations) {
    /** A change by this share of its size stands out from the solver's error, and is still nearly linear. */
    private static final double NEARBY = 0.03;

    public Task {
        unknowns = List.copyOf(unknowns);
        observations = List.copyOf(observations);
    }

    /** {@return the unknowns' first values} */
    public double[] guesses() {
        return unknowns.stream().mapToDouble(Unknown::guess).toArray();
    }

    /** {@return the equations at the guesses} */
    public Equations equations() {
        return family.apply(guesses());
    }

    /** {@return the first field's problem there} */
    public Problem problem() {
        return equations().first();
    }

    /** {@return the equations near the guesses, where a part of the data that a guess of 0 hides shows itself} */
    public Equations nearGuesses() {
        return family.apply(IntStream.range(0, unknowns.size())
                .mapToDouble(k -> nearby(guesses(), k)[k])
                .toArray());
    }

    /** {@return the values with a small change in one of them} */
    public double[] nearby(double[] values, int k) {
        Unknown unknown = unknowns.get(k);
        double change = Math.min(NEARBY * unknown.size(values[k]), (unknown.max() - unknown.min()) / 2);
        double[] moved = values.clone();
        moved[k] = values[k] + change;
        if (moved[k] > unknown.max() || !accepts(moved)) {
            moved[k] = values[k] - change;
        }
        return moved;
    }

    /** An extension refuses values outside its own range, such as an order of 2, whatever bounds the user gave. */
    public boolean accepts(double[] values) {
        try {
            return family.apply(values).count() > 0;
        } catch (RuntimeException refused) {
            return false;
        }
    }
}
