package org.equirange.report.diff;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.equirange.store.table.Page;
import org.jspecify.annotations.Nullable;

/** Walks two runs' firms together in order of identifier, so that nothing grows with the panel. */
public final class SideBySide {
    /** Receives a firm with what each run has of it. At least one has it. */
    public interface Visitor<T> {
        void visit(String firmId, Optional<T> before, Optional<T> after);
    }

    private SideBySide() {}

    public static <T> void walk(
            Iterator<Page<Map.Entry<String, T>>> before,
            Iterator<Page<Map.Entry<String, T>>> after,
            Comparator<String> order,
            Visitor<T> visitor) {
        Cursor<T> old = new Cursor<>(before);
        Cursor<T> now = new Cursor<>(after);
        for (Map.Entry<String, T> a = old.next(), b = now.next(); a != null || b != null; ) {
            if (a != null && (b == null || order.compare(a.getKey(), b.getKey()) < 0)) {
                visitor.visit(a.getKey(), Optional.of(a.getValue()), Optional.empty());
                a = old.next();
            } else if (b != null) {
                boolean inBoth = a != null && a.getKey().equals(b.getKey());
                Optional<T> earlier = Optional.ofNullable(inBoth ? a : null).map(Map.Entry::getValue);
                visitor.visit(b.getKey(), earlier, Optional.of(b.getValue()));
                a = inBoth ? old.next() : a;
                b = now.next();
            }
        }
    }

    private static final class Cursor<T> {
        private final Iterator<Page<Map.Entry<String, T>>> pages;
        private Iterator<Map.Entry<String, T>> page = Collections.emptyIterator();

        Cursor(Iterator<Page<Map.Entry<String, T>>> pages) {
            this.pages = pages;
        }

        Map.@Nullable Entry<String, T> next() {
            while (!page.hasNext() && pages.hasNext()) {
                page = pages.next().items().iterator();
            }
            return page.hasNext() ? page.next() : null;
        }
    }
}
