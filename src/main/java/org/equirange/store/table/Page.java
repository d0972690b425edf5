package org.equirange.store.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Everything that lies in a range of identifiers, in order. Successive pages leave no gap between their ranges. */
public record Page<T>(IdRange range, List<T> items) {
    public <R> Page<R> map(Function<T, R> function) {
        return new Page<>(range, items.stream().map(function).toList());
    }

    /** What follows this page in the range that it was cut from. */
    Optional<IdRange> restOf(IdRange whole) {
        return range.last().equals(whole.last())
                ? Optional.empty()
                : range.last().map(whole::from);
    }
}
