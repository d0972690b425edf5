package org.equirange.method.range.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.junit.jupiter.api.Test;

class LikenessTest {
    private static final Firm PUMPS = firm("P", "Distributes pumps");
    private static final Firm VALVES = firm("V", "Distributor of valves");
    private static final Firm MAKER = firm("M", "Makes valves");
    private static final Firm BLANK = firm("B", "");

    private final Likeness likeness =
            new Likeness(firm("T", "The distribution of a pump"), List.of(PUMPS, VALVES, MAKER, BLANK));

    @Test
    void theScoreIsTheCosineOfTheWeightedWords() {
        // Of four candidates, two distribute, two have valves and one has pumps.
        double common = Math.log(5.0 / 2);
        double rare = Math.log(5.0);
        Likeness.Scores scores = likeness.given(List.of());
        assertThat(scores.of(PUMPS)).isCloseTo(1, within(1e-12));
        assertThat(scores.of(VALVES)).isCloseTo(common / Math.hypot(common, rare) / Math.sqrt(2), within(1e-12));
        assertThat(List.of(scores.of(MAKER), scores.of(BLANK))).containsOnly(0.0);
        assertThat(scores.marked(VALVES, "Distributor of valves"))
                .filteredOn(Likeness.Piece::matched)
                .extracting(Likeness.Piece::text)
                .containsExactly("Distributor");
    }

    @Test
    void anAcceptRaisesItsLikesAndARejectionLowersThem() {
        assertThat(likeness.given(List.of(decided(VALVES, true))).of(MAKER)).isPositive();
        assertThat(likeness.given(List.of(decided(VALVES, false))).of(MAKER)).isNegative();
    }

    private static Candidate decided(Firm firm, boolean accepted) {
        return new Candidate(
                firm,
                Optional.of(new Review(accepted, "Invented")),
                Decision.absent(firm.id()),
                List.of(),
                CandidateChange.SAME,
                false);
    }

    private static Firm firm(String id, String description) {
        return new Firm(id, Map.of(Attribute.DESCRIPTION, description), List.of());
    }
}
