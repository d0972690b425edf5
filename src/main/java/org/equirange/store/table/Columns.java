package org.equirange.store.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.support.StoredValues;
import org.jspecify.annotations.Nullable;

/** The columns of a result table, each with how it is taken from a result. */
public final class Columns<T> {
    /** Takes a column's value, which may be optional or a constant; see {@link StoredValues#value}. */
    public interface Getter<T> {
        Object get(T result);
    }

    private final ColumnNames names = new ColumnNames();
    private final List<Getter<T>> getters = new ArrayList<>();

    public Columns<T> add(String name, Getter<T> getter) {
        names.append(name);
        getters.add(getter);
        return this;
    }

    public List<String> names() {
        return names;
    }

    /** The names, and then those of the table's bookkeeping columns. */
    List<String> namesAnd(String... more) {
        return Stream.concat(names.stream(), Stream.of(more)).toList();
    }

    /** The result as it is stored, where empty text is NULL. */
    public Row row(T result) {
        List<@Nullable Object> values = new ArrayList<>(getters.size());
        for (Getter<T> getter : getters) {
            Object value = StoredValues.value(getter.get(result));
            values.add("".equals(value) ? null : value instanceof String text ? text.replace('\0', '\uFFFD') : value);
        }
        return new Row(names, values);
    }
}
