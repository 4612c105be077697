package org.fpinn.internal.runtime;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Finds the valid name that a misspelt one was probably meant to be. */
public final class NearestName {
    private static final int LONGEST = 100;

    private NearestName() {}

    /** Returns the closest of the names, the first among equals, unless none is plausibly what was meant. */
    public static Optional<String> of(String typed, Collection<String> names) {
        if (typed.length() > LONGEST) {
            return Optional.empty();
        }
        String word = plain(typed);
        Optional<String> nearest = Optional.empty();
        int least = Integer.MAX_VALUE;
        for (String name : names) {
            String candidate = plain(name);
            int edits = edits(word, candidate);
            int shorter = Math.min(word.length(), candidate.length());
            boolean close = edits <= (Math.max(word.length(), candidate.length()) + 1) / 3 && edits < shorter + 1;
            boolean part = shorter >= 3 && (candidate.contains(word) || word.contains(candidate));
            if ((close || part) && edits < least) {
                least = edits;
                nearest = Optional.of(name);
            }
        }
        return nearest;
    }

    /** Returns {@code "; did you mean 'name'?"}, to end a message with, or nothing if no name is near. A word for what is not solved gets its own advice. */
    public static String hint(String typed, Collection<String> names) {
        return Optional.of(typed)
                .filter(word -> word.length() <= LONGEST && !word.contains("."))
                .flatMap(Unsupported::advice)
                .map(advice -> "; " + advice + ".")
                .or(() -> of(typed, names).map(name -> "; did you mean '" + name + "'?"))
                .orElse("");
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
