package org.equirange.finance.cashflow;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;

/** One signed part of a cash-flow formula. The same terms give the result and its explanation. */
public record Term(int sign, Kind kind, Field field) {
    /** How a term uses its field. The opening figure is that of year − 1, never of an earlier row. */
    public enum Kind {
        CURRENT,
        CHANGE,
        GROWTH_ON_OPENING
    }

    /** The term's value before its sign, in money; empty where an input is missing. */
    public OptionalDouble value(Firm firm, int year, double growth) {
        OptionalDouble current = kind == Kind.GROWTH_ON_OPENING ? OptionalDouble.of(0) : firm.figure(field, year);
        if (kind == Kind.CURRENT || current.isEmpty()) {
            return current;
        }
        OptionalDouble opening = firm.figure(field, year - 1);
        if (opening.isEmpty()) {
            return opening;
        }
        return OptionalDouble.of(
                kind == Kind.CHANGE ? current.getAsDouble() - opening.getAsDouble() : growth * opening.getAsDouble());
    }

    /** The years in which the firm lacks this term's field. */
    List<Integer> gaps(Firm firm, int year) {
        return IntStream.rangeClosed(
                        kind == Kind.CURRENT ? year : year - 1, kind == Kind.GROWTH_ON_OPENING ? year - 1 : year)
                .filter(t -> firm.figure(field, t).isEmpty())
                .boxed()
                .toList();
    }

    public String label() {
        return switch (kind) {
            case CURRENT -> field.key();
            case CHANGE -> "change in " + field.key();
            case GROWTH_ON_OPENING -> "g × opening " + field.key();
        };
    }
}
