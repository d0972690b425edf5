package org.equirange.pricing.message;

import java.util.List;
import org.equirange.panel.Keyed;
import org.equirange.pricing.indicator.Period;

/** A fact in a {@link Message}. It keeps its type, so that a document can word it in its own way. */
public sealed interface Argument {
    /** The fact as the CSV files write it. */
    String text();

    /** Words that stand as they are, such as a user's or a formatted amount. */
    record Text(String text) implements Argument {}

    /** A count or a year. */
    record Whole(long number) implements Argument {
        @Override
        public String text() {
            return String.valueOf(number);
        }
    }

    /** The key of a field, an indicator or another {@link Keyed} constant. */
    record Term(String key) implements Argument {
        @Override
        public String text() {
            return key;
        }
    }

    /** Codes or words, any of which may hold a comma. */
    record Items(List<String> items) implements Argument {
        public Items {
            items = List.copyOf(items);
        }

        @Override
        public String text() {
            return String.join(", ", items);
        }
    }

    /** Fiscal years. */
    record Years(Period period) implements Argument {
        @Override
        public String text() {
            return period.label();
        }
    }

    /** The ratio of two fields, by their keys. */
    record Quotient(String numerator, String denominator) implements Argument {
        @Override
        public String text() {
            return numerator + " / " + denominator;
        }
    }

    /** A value under the type that fits it, and any other as its text. */
    static Argument of(Object value) {
        if (value instanceof Argument argument) {
            return argument;
        } else if (value instanceof Keyed keyed) {
            return new Term(keyed.key());
        } else if (value instanceof Period period) {
            return new Years(period);
        } else if (value instanceof List<?> list) {
            return new Items(list.stream().map(String::valueOf).toList());
        }
        return value instanceof Integer || value instanceof Long
                ? new Whole(((Number) value).longValue())
                : new Text(value.toString());
    }

    /** An argument that was stored as text alone, under the type that its placeholder's name implies. */
    static Argument ofText(String placeholder, String text) {
        if (placeholder.equals("fields") && text.contains(" / ")) {
            String[] keys = text.split(" / ", 2);
            return new Quotient(keys[0], keys[1]);
        } else if (placeholder.equals("period") && text.matches("\\d{4}-\\d{4}")) {
            int first = Integer.parseInt(text.substring(0, 4));
            int last = Integer.parseInt(text.substring(5));
            return first < last ? new Years(new Period(first, last)) : new Text(text);
        }
        return switch (placeholder) {
            case "fields", "indicator", "attribute" -> new Term(text);
            case "codes", "words", "criterion" -> new Items(List.of(text.split(", ", -1)));
            default -> new Text(text);
        };
    }
}
