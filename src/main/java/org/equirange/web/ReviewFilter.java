package org.equirange.web;

import java.util.Optional;
import org.equirange.method.range.review.Candidate;
import org.equirange.method.range.review.CandidateChange;
import org.equirange.panel.Keyed;
import org.equirange.pricing.search.Review;

/** Which candidates the list shows. */
enum ReviewFilter implements Keyed {
    ALL("All"),
    OPEN("To review"),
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
            case OPEN -> candidate.isOpen();
            case UNDECIDED -> candidate.isUndecided();
            case NOVEL -> candidate.change() != CandidateChange.SAME;
            default -> admits(candidate.review());
        };
    }

    /** By the decision alone. */
    boolean admits(Optional<Review> review) {
        return switch (this) {
            case ALL, NOVEL -> true;
            case OPEN, UNDECIDED -> review.isEmpty();
            case ACCEPTED -> review.filter(Review::accepted).isPresent();
            case REJECTED -> review.filter(known -> !known.accepted()).isPresent();
        };
    }
}
