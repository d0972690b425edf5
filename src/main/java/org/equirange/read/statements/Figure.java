package org.equirange.read.statements;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;

/**
 * A field as one line of a statement, or as a sum of several.
 *
 * @param assumption what the user should check; "" for a line that says what it is
 */
public record Figure(Field field, List<Term> terms, String assumption) {
    /** A line, with the sign that turns its printed amounts into their part of the field. */
    public record Term(Line line, int sign) {
        /** NaN for an empty cell. In a sum, a dash is 0, and so is a blank where the line's total adds up without it. */
        public double value(int period, boolean inSum) {
            double amount = line.amount(period);
            boolean nil = inSum
                    && !line.isFaulty(period)
                    && (line.total != null || line.text(period).matches("[-–—]+"));
            return Double.isNaN(amount) && nil ? 0 : sign * amount + 0.0;
        }
    }

    /** NaN where a line that it needs has no amount, or none has. */
    public double value(int period) {
        if (terms.stream().allMatch(term -> Double.isNaN(term.line().amount(period)))) {
            return Double.NaN;
        }
        return sum(terms.stream().mapToDouble(term -> term.value(period, terms.size() > 1)));
    }

    /** Adds decimals as decimals. */
    public static double sum(DoubleStream amounts) {
        return amounts.reduce(
                0,
                (a, b) -> Double.isNaN(a + b)
                        ? Double.NaN
                        : BigDecimal.valueOf(a).add(BigDecimal.valueOf(b)).doubleValue());
    }

    public boolean covers(Line line) {
        return terms.stream()
                .anyMatch(term -> term.line().equals(line)
                        || line.isWithin(term.line())
                        || term.line().isWithin(line));
    }

    /** Its lines as a formula. */
    public String text() {
        return IntStream.range(0, terms.size())
                .mapToObj(i -> (i == 0 ? "" : isTakenOut(i) ? " without " : " + ")
                        + terms.get(i).line().name())
                .collect(joining());
    }

    /** Whether a term is a part of the first, and is taken out of it. */
    public boolean isTakenOut(int term) {
        return terms.get(term).line().isWithin(terms.get(0).line());
    }
}
