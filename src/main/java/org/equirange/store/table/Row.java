package org.equirange.store.table;

import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Keyed;
import org.jspecify.annotations.Nullable;

/** One row of a result table, read by the column names that the manual documents. */
public record Row(List<String> columns, List<@Nullable Object> values) {
    private static final Set<Integer> BINARY = Set.of(Types.BINARY, Types.VARBINARY);

    public static Row read(ResultSet result, List<String> columns) throws SQLException {
        List<@Nullable Object> values = new ArrayList<>(columns.size());
        for (int i = 1; i <= columns.size(); i++) {
            Object value = result.getObject(i);
            values.add(
                    value == null || value instanceof Double || value instanceof String
                            ? value
                            : unwrap(value, result, i));
        }
        return new Row(columns, values);
    }

    private static Object unwrap(Object stored, ResultSet result, int column) throws SQLException {
        Object value = stored instanceof java.sql.Array array ? array.getArray() : stored;
        // One flipped bit can turn a text into its own bytes, and those have the same digest.
        if (holdsBytes(value) && !BINARY.contains(result.getMetaData().getColumnType(column))) {
            String name = result.getMetaData().getColumnLabel(column).toLowerCase(Locale.ROOT);
            throw new SQLDataException("The column " + name + " holds bytes for a text", "22000");
        }
        return value;
    }

    private static boolean holdsBytes(@Nullable Object value) {
        return value instanceof byte[]
                || (value instanceof Object[] items && Stream.of(items).anyMatch(Row::holdsBytes));
    }

    public @Nullable Object get(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw new IllegalArgumentException("No column " + column + " among " + columns);
        }
        return values.get(index);
    }

    /** The value as text; "" for NULL. */
    public String text(String column) {
        return Objects.toString(get(column), "");
    }

    public Optional<Double> number(String column) {
        return get(column) instanceof Number number ? Optional.of(number.doubleValue()) : Optional.empty();
    }

    public OptionalDouble optional(String column) {
        return get(column) instanceof Number number ? OptionalDouble.of(number.doubleValue()) : OptionalDouble.empty();
    }

    public OptionalInt optionalWhole(String column) {
        return get(column) instanceof Number number ? OptionalInt.of(number.intValue()) : OptionalInt.empty();
    }

    /** A number that is never NULL. */
    public double require(String column) {
        return number(column).orElseThrow();
    }

    /** The constant that is stored under its key. */
    public <K extends Keyed> K keyed(String column, K[] constants) {
        return Stream.of(constants)
                .filter(constant -> constant.key().equals(get(column)))
                .findAny()
                .orElseThrow();
    }

    /** A count; 0 for NULL. */
    public long whole(String column) {
        return get(column) instanceof Number number ? number.longValue() : 0;
    }

    /** A small count or a year; 0 for NULL. */
    public int integer(String column) {
        return (int) whole(column);
    }

    public boolean flag(String column) {
        return Objects.equals(get(column), true);
    }

    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        IntStream.range(0, columns.size()).forEach(i -> map.put(columns.get(i), values.get(i)));
        return map;
    }
}
