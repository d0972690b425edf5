package org.equirange.read.values;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers what a function gives for the cells that a table repeats. It starts anew when it is full, to bound its memory. */
public final class Memo<V> {
    private static final int MAX_SIZE = 50_000;

    private final Map<String, V> known = new HashMap<>();
    private final Function<String, V> function;

    public Memo(Function<String, V> function) {
        this.function = function;
    }

    public V get(String cell) {
        if (known.size() > MAX_SIZE) {
            known.clear();
        }
        return known.computeIfAbsent(cell, function);
    }
}
