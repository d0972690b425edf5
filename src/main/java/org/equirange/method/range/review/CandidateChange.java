package org.equirange.method.range.review;

/** A candidate's change since last year: see {@link CandidateChanges}. */
public enum CandidateChange {
    SAME(""),
    NEW("New"),
    CHANGED("Changed"),
    GONE("Not in the panel");

    private final String label;

    CandidateChange(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
