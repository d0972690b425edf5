package org.equirange.method.range.review;

import java.util.List;

/** The categories of reasons that the review sheet and the page offer. A decisions file may have others. */
public final class ReviewCodes {
    public static final String ACCEPT = "Comparable";

    public static final List<String> REJECT = List.of(
            "Different functions",
            "Different products",
            "Different market",
            "Not independent",
            "Owns significant intangibles",
            "Exceptional circumstances",
            "Insufficient information",
            "Other");

    private ReviewCodes() {}
}
