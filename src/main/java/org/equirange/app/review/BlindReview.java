package org.equirange.app.review;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.equirange.panel.Firm;
import org.equirange.panel.Quantities;
import org.equirange.pricing.Outcome;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.study.Study;

/** A search may hide profits and the range from the page until all its candidates are decided. */
public final class BlindReview {
    private BlindReview() {}

    /** Whether the search of an entry of the study's tests asks for it. */
    public static boolean isAsked(Study study, int entry) {
        return study.settings().get("tests") instanceof List<?> tests
                && tests.get(entry) instanceof Map<?, ?> test
                && test.get("comparables") instanceof Map<?, ?> search
                && search.get("blind") instanceof String flag
                && Quantities.flag(flag);
    }

    /** Whether a test still has undecided candidates. */
    public static boolean isUnfinished(Outcome test) {
        return test.finding() instanceof RangeFinding found
                && found.comparables().filter(known -> known.unreviewed() > 0).isPresent();
    }

    /** A stored test does not say which entry asked for it, so any blind search of its party hides it while it is unfinished. */
    public static boolean hides(Study study, Firm party, Outcome test) {
        return isUnfinished(test)
                && IntStream.range(0, study.tests().size())
                        .anyMatch(entry -> isAsked(study, entry)
                                && study.resolved().tests().get(entry).covers(party));
    }
}
