package org.fpinn.internal.core.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fpinn.spi.Offer;

/** One method's offer for a task: a cost or a refusal. */
public record Candidate(String name, Offer offer) {
    /** {@return the candidate with the lowest cost, unless all refuse} The first in the list wins a tie. */
    public static Optional<Candidate> cheapest(List<Candidate> candidates) {
        return candidates.stream()
                .filter(candidate -> candidate.refusal().isEmpty())
                .min(Comparator.comparingDouble(candidate -> ((Offer.Cost) candidate.offer).seconds()));
    }

    public Optional<String> refusal() {
        return offer instanceof Offer.Refusal(String reason) ? Optional.of(reason) : Optional.empty();
    }

    /** {@return the name, with the cost or the reason for refusing} */
    public String describe() {
        return switch (offer) {
            case Offer.Cost(double seconds) ->
                name + " has a nominal cost of "
                        + BigDecimal.valueOf(seconds)
                                .round(new MathContext(2))
                                .stripTrailingZeros()
                                .toPlainString() + " s";
            case Offer.Refusal(String reason) -> name + " cannot solve this problem, because " + reason;
        };
    }
}
