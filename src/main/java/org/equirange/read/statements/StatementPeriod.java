package org.equirange.read.statements;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.Years;

/**
 * The period of one column of figures, or of two where details stand beside subtotals.
 *
 * @param heading as the file writes it
 * @param label the year by which the file calls it, if it does
 * @param months its length, where the file states it
 * @param interim whether it is named as a quarter, a half or the year to date
 * @param actual false for a forecast or a budget
 * @param columns the indexes of its columns, from left to right
 */
public record StatementPeriod(
        String heading,
        OptionalInt label,
        Optional<LocalDate> end,
        OptionalInt months,
        boolean interim,
        boolean actual,
        Unit unit,
        List<Integer> columns) {
    /** The fiscal year. */
    public int year() {
        return label.orElseGet(() -> Years.ofPeriodEnd(end.orElseThrow()));
    }

    /** False where the file shows that these are not the reported figures of a whole year. */
    public boolean mayBeYear() {
        return actual && !interim && months.orElse(12) == 12;
    }

    StatementPeriod in(Unit other) {
        return new StatementPeriod(heading, label, end, months, interim, actual, other, columns);
    }

    StatementPeriod lasting(int count) {
        return new StatementPeriod(heading, label, end, OptionalInt.of(count), interim, actual, unit, columns);
    }

    StatementPeriod ending(Optional<LocalDate> day) {
        return new StatementPeriod(heading, label, day, months, interim, actual, unit, columns);
    }

    StatementPeriod planned() {
        return new StatementPeriod(heading, label, end, months, interim, false, unit, columns);
    }

    StatementPeriod labelled(int year) {
        return new StatementPeriod(heading, OptionalInt.of(year), end, months, interim, actual, unit, columns);
    }

    /** What was taken from the heading and the titles. */
    public String describe() {
        return (mayBeYear() ? "year " + year() : actual ? "not a whole year" : "not actual")
                + end.map(day -> ", ending " + day).orElse("");
    }
}
