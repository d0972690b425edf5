package org.equirange.web;

import org.equirange.panel.Keyed;
import org.equirange.pricing.search.Review;
import org.equirange.report.review.Novelty;
import org.equirange.report.review.Prospect;

/** Which candidates the list shows. */
enum ReviewFilter implements Keyed {
    ALL("All"),
    UNDECIDED("Undecided"),
    ACCEPTED("Accepted"),
    REJECTED("Rejected"),
    NOVEL("New or changed");

    private final String label;

    ReviewFilter(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    boolean admits(Prospect prospect) {
        return switch (this) {
            case ALL -> true;
            case UNDECIDED ->
                prospect.review().isEmpty() && prospect.failedScreens().isEmpty();
            case ACCEPTED -> prospect.review().filter(Review::accepted).isPresent();
            case REJECTED ->
                prospect.review().filter(review -> !review.accepted()).isPresent();
            case NOVEL -> prospect.novelty() != Novelty.SAME;
        };
    }
}
