package org.fpinn.internal.runtime;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Knows the words for problems that fpinn does not solve, and the nearest that it does. */
public final class Unsupported {
    private record Kind(String words, String advice) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    ".*(periodic|torus|cyclic).*",
                    "fpinn does not solve periodic problems. The nearest is a box of several periods, with the data repeated as equation.exterior, read near its middle"),
            new Kind(
                    ".*(neumann|robin|reflect|no-?flux|zero-?flux|insulat|regional|censored).*",
                    "fpinn does not solve problems with reflecting boundaries or given fluxes. The nearest is given values, as equation.exterior; a reflecting plane can be had by mirroring the domain and the data in it"),
            new Kind(
                    ".*spectral.*",
                    "fpinn does not have the spectral fractional Laplacian. The nearest is fractional-laplacian, the Riesz (integral) one, which agrees with it at alpha = 2 and differs most near the boundary"),
            new Kind(
                    "inf|infinity|infinite|unbounded|(whole|free|full|half)-?(space|line|plane)|real-?line|r\\^?[dn]",
                    "fpinn does not solve problems on the whole space, or on any unbounded domain. The nearest is a large box or ball, with the far field as equation.exterior; double its size to see its effect"),
            new Kind(
                    "bcs?|dirichlet|boundary(-?(conditions?|values?|type))?",
                    "values on or beyond the boundary are given as equation.exterior. fpinn does not solve problems with periodic or reflecting boundaries; for those, the nearest is a larger domain with the data repeated or mirrored"));

    private Unsupported() {}

    /** Returns what to say of a key, a type or a name that asks for such a problem. */
    public static Optional<String> advice(String word) {
        String plain = word.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
        return KINDS.stream()
                .filter(kind -> plain.matches(kind.words))
                .map(Kind::advice)
                .findFirst();
    }
}
