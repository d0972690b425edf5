package org.equirange.pricing.indicator;

import java.util.stream.IntStream;

/** Consecutive fiscal years, both ends included. */
public record Period(int first, int last) {
    public Period {
        if (first > last) {
            throw new IllegalArgumentException("A period cannot end before it starts");
        }
    }

    public static Period endingIn(int year, int length) {
        return new Period(year - length + 1, year);
    }

    public int length() {
        return last - first + 1;
    }

    public IntStream years() {
        return IntStream.rangeClosed(first, last);
    }

    public String label() {
        return first == last ? String.valueOf(last) : first + "-" + last;
    }

    /** The period of the same length that many years later. */
    public Period plus(int years) {
        return new Period(first + years, last + years);
    }
}
