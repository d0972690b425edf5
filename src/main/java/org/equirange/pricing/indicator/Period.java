package org.equirange.pricing.indicator;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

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

    /** A firm's figures of one field, for the years that have it. */
    public DoubleStream figures(Firm firm, Field field) {
        return years().boxed().flatMapToDouble(year -> firm.figure(field, year).stream());
    }

    public String label() {
        return first == last ? String.valueOf(last) : first + "-" + last;
    }

    /** The period of the same length that many years later. */
    public Period plus(int years) {
        return new Period(first + years, last + years);
    }
}
