package org.fpinn.internal.core.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fpinn.spi.Offer;
import org.junit.jupiter.api.Test;

class CandidateTest {
    private static final Candidate REFUSING = new Candidate("grid", new Offer.Refusal("the domain is too large"));

    private static Candidate costing(String name, double seconds) {
        return new Candidate(name, new Offer.Cost(seconds));
    }

    @Test
    void theCheapestOfferWinsAndTheFirstWinsATie() {
        assertThat(Candidate.cheapest(List.of(REFUSING, costing("slow", 9), costing("first", 2), costing("second", 2)))
                        .map(Candidate::name))
                .contains("first");
    }

    @Test
    void nothingIsChosenIfAllRefuse() {
        assertThat(Candidate.cheapest(List.of(REFUSING))).isEmpty();
    }

    @Test
    void aDescriptionGivesTwoDigitsOfTheCostOrTheReasonForRefusing() {
        assertThat(costing("a", 1234).describe()).isEqualTo("a has a nominal cost of 1200 s");
        assertThat(costing("a", 0.0004).describe()).isEqualTo("a has a nominal cost of 0.0004 s");
        assertThat(REFUSING.describe()).isEqualTo("grid cannot solve this problem, because the domain is too large");
    }
}
