package org.equirange.document.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/**
 * A table that has been read once to learn its types and sizes, and can be read again.
 *
 * @param rows passes each row to a consumer, the same rows at every call
 */
public record TypedTable(List<Column> columns, long count, Consumer<Consumer<List<@Nullable Object>>> rows) {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");
    private static final String DATES = "period_end";

    /** A column, with what its values have shown. */
    public static final class Column {
        final String name;
        ColumnType type;
        /** How many values it has, their bytes as text, and the most bytes of one. */
        long values;

        long bytes;
        int widest;
        /** The largest size of a whole number. */
        long largest;

        private Column(String name, ColumnType whenEmpty) {
            this.name = name;
            type = whenEmpty;
        }

        private void see(Object value) {
            ColumnType own = typeOf(value);
            boolean numbers = EnumSet.of(ColumnType.WHOLE, ColumnType.NUMBER).containsAll(List.of(own, type));
            type = values++ == 0 || own == type ? own : numbers ? ColumnType.NUMBER : ColumnType.TEXT;
            largest = own == ColumnType.WHOLE ? Math.max(largest, Math.abs(((Number) value).longValue())) : largest;
            int length = text(value).length;
            bytes += length;
            widest = Math.max(widest, length);
        }

        private ColumnType typeOf(Object value) {
            if (value instanceof Number) {
                return value instanceof Long || value instanceof Integer ? ColumnType.WHOLE : ColumnType.NUMBER;
            }
            if (value instanceof Boolean) {
                return ColumnType.FLAG;
            }
            boolean isDate =
                    name.equals(DATES) && ISO_DATE.matcher(value.toString()).matches();
            return isDate ? ColumnType.DATE : ColumnType.TEXT;
        }
    }

    /** {@code whenEmpty} gives the type of a column without any value, by its name. */
    public static TypedTable of(
            List<String> names,
            Function<String, ColumnType> whenEmpty,
            Consumer<Consumer<List<@Nullable Object>>> rows) {
        List<Column> columns = names.stream()
                .map(name -> new Column(name, name.equals(DATES) ? ColumnType.DATE : whenEmpty.apply(name)))
                .toList();
        AtomicLong count = new AtomicLong();
        rows.accept(row -> {
            count.incrementAndGet();
            for (int i = 0; i < row.size(); i++) {
                Object value = row.get(i);
                if (value != null) {
                    columns.get(i).see(value);
                }
            }
        });
        return new TypedTable(columns, count.get(), rows);
    }

    static byte[] text(Object value) {
        return (value instanceof Number number ? StoredValues.text(number) : value.toString()).getBytes(UTF_8);
    }

    static int epochDay(Object date) {
        return (int) LocalDate.parse(date.toString()).toEpochDay();
    }
}
