package org.equirange.web;

import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidateChange;
import org.equirange.panel.Keyed;
import org.equirange.pricing.search.Review;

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

    boolean admits(Candidate candidate) {
        return switch (this) {
            case ALL -> true;
            case UNDECIDED ->
                candidate.review().isEmpty() && candidate.failedScreens().isEmpty();
            case ACCEPTED -> candidate.review().filter(Review::accepted).isPresent();
            case REJECTED ->
                candidate.review().filter(review -> !review.accepted()).isPresent();
            case NOVEL -> candidate.change() != CandidateChange.SAME;
        };
    }
}
