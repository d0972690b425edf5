package org.equirange.method.price;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.document.Strings;
import org.equirange.method.range.settings.DecisionFile;
import org.equirange.panel.Figures;
import org.equirange.panel.Quantities;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.price.PriceRows;
import org.equirange.read.tables.DateColumns;
import org.equirange.read.tables.HeadedTable;
import org.equirange.read.tables.NumberColumns;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/** Makes the screens on a table's columns, and notes what cannot be read in them. */
final class ColumnScreens {
    private static final Set<String> NO_VALUE = Set.of("nr", "wr", "notrated", "unrated", "perp", "perpetual");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private final HeadedTable table;
    private final NumberColumns numbers;
    private final DateColumns dates;
    private final RowIds ids;
    private final List<Message> cautions;

    ColumnScreens(NumberColumns numbers, DateColumns dates, RowIds ids, List<Message> cautions) {
        table = numbers.table();
        this.numbers = numbers;
        this.dates = dates;
        this.ids = ids;
        this.cautions = cautions;
    }

    static boolean isDate(String bound) {
        return DATE.matcher(bound).matches();
    }

    static boolean hasDates(RowQuery.Condition condition) {
        return isDate(condition.min()) || isDate(condition.max());
    }

    PriceRows.RowScreen of(RowQuery.Condition condition, int column) {
        if (!condition.values().isEmpty()) {
            return values(column, condition.values(), condition.excluding(), true);
        }
        String words = condition.min().isEmpty()
                ? "at most " + condition.max()
                : condition.max().isEmpty()
                        ? "at least " + condition.min()
                        : "from " + condition.min() + " to " + condition.max();
        boolean dated = hasDates(condition);
        ToDoubleFunction<String> bound =
                text -> dated ? (double) LocalDate.parse(text).toEpochDay() : Quantities.number(text);
        double min = condition.min().isEmpty() ? Double.NEGATIVE_INFINITY : bound.applyAsDouble(condition.min());
        double max = condition.max().isEmpty() ? Double.POSITIVE_INFINITY : bound.applyAsDouble(condition.max());
        double[] values = dated ? dates.days(column) : numbers(condition, column);
        return bounds(column, values, dated ? "a date" : "a number", min, max, words);
    }

    /** A bound is in the column's own unit, unless it is a percentage. */
    private double[] numbers(RowQuery.Condition condition, int column) {
        if ((condition.min() + condition.max()).contains("%")) {
            String remedy = "Write its bounds under comparables.where as the cells are written.";
            return numbers.rates(column, Optional.empty(), OptionalDouble.empty(), remedy)
                    .values();
        } else if (numbers.hasPercentages(column)) {
            throw Refusal.input(table.name() + ": the column \"" + table.header(column)
                    + "\" holds percentages. Write its bounds under comparables.where with a percent sign.");
        }
        return numbers.numbers(column, 0);
    }

    /** Compares texts without their case, and numbers by their value. */
    PriceRows.RowScreen values(int column, List<String> values, boolean excluding, boolean typed) {
        Map<String, String> wanted = new LinkedHashMap<>();
        values.forEach(value -> wanted.put(plain(value), value));
        Set<String> seen = new HashSet<>();
        BitSet passes = new BitSet();
        for (int row = 0; row < table.size(); row++) {
            String cell = plain(table.shown(row, column));
            if (wanted.containsKey(cell)) {
                seen.add(cell);
            }
            passes.set(row, wanted.containsKey(cell) != excluding);
        }
        wanted.keySet().removeAll(seen);
        if (typed && !wanted.isEmpty()) {
            cautions.add(MessageCode.VALUES_UNMATCHED.with(String.join(", ", wanted.values()), table.header(column)));
        }
        String words = (excluding ? "other than " : "") + String.join(" or ", values);
        return screen(
                column,
                words,
                passes::get,
                row -> table.text(row, column).isEmpty()
                        ? gap(row, column, "")
                        : excluding
                                ? MessageCode.ROW_EXCLUDED.with(table.header(column), table.shown(row, column))
                                : MessageCode.ROW_OUTSIDE.with(table.header(column), table.shown(row, column), words));
    }

    private static String plain(String cell) {
        return Texts.label(cell)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\s+", " ")
                .replaceFirst("^(-?\\d+)[.,]0{1,2}$", "$1");
    }

    /**
     * The ends are inside.
     *
     * @param values NaN where a row has none
     * @param kind what a cell should be, such as "a date"
     */
    PriceRows.RowScreen bounds(int column, double[] values, String kind, double min, double max, String words) {
        return bounds(column, values, kind, min, max, words, row -> table.shown(row, column));
    }

    PriceRows.RowScreen bounds(
            int column, double[] values, String kind, double min, double max, String words, IntFunction<String> shown) {
        noteUnreadable(column, values, kind);
        IntPredicate passes = row -> {
            double noise = 1e-12 * Math.abs(values[row]);
            return values[row] >= min - noise && values[row] <= max + noise;
        };
        return screen(
                column,
                words,
                passes,
                row -> Double.isNaN(values[row])
                        ? gap(row, column, kind)
                        : MessageCode.ROW_OUTSIDE.with(table.header(column), shown.apply(row), words));
    }

    /** Warns of the cells that hold something, but no value. */
    void noteUnreadable(int column, double[] values, String kind) {
        int[] rows = IntStream.range(0, values.length)
                .filter(row -> Double.isNaN(values[row])
                        && !isMissing(row, column)
                        && ids.defect(row).isEmpty())
                .toArray();
        if (rows.length > 0) {
            cautions.add(MessageCode.ROWS_UNREADABLE.with(
                    table.name(),
                    Figures.count(rows.length, "cell"),
                    table.header(column),
                    kind,
                    cell(rows[0], column),
                    table.line(rows[0])));
        }
    }

    /** Why a cell gives no value. */
    Message gap(int row, int column, String kind) {
        return isMissing(row, column)
                ? MessageCode.ROW_BLANK.with(table.header(column))
                : MessageCode.ROW_UNREADABLE.with(table.header(column), cell(row, column), kind);
    }

    private String cell(int row, int column) {
        return Strings.clip(table.shown(row, column), 60);
    }

    private boolean isMissing(int row, int column) {
        String text = table.text(row, column);
        return Texts.isMissing(text) || text.startsWith("#N") || NO_VALUE.contains(Texts.fold(text));
    }

    private PriceRows.RowScreen screen(int column, String words, IntPredicate passes, IntFunction<Message> reason) {
        String header = table.header(column);
        return new PriceRows.RowScreen(
                DecisionFile.COLUMN_SCREEN + Texts.fold(header),
                MessageCode.STEP_COLUMN.with(header, words),
                passes,
                reason);
    }
}
