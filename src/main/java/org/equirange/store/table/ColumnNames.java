package org.equirange.store.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/** A table's column names. Rows are read by name, millions of times in a run, so a name is found by its hash. */
final class ColumnNames extends AbstractList<String> implements RandomAccess {
    private final List<String> names = new ArrayList<>();
    private final Map<Object, Integer> positions = new HashMap<>();

    void append(String name) {
        positions.putIfAbsent(name, names.size());
        names.add(name);
    }

    @Override
    public String get(int index) {
        return names.get(index);
    }

    @Override
    public int size() {
        return names.size();
    }

    @Override
    public int indexOf(Object name) {
        return positions.getOrDefault(name, -1);
    }
}
