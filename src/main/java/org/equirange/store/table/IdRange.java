package org.equirange.store.table;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The firms after one identifier, up to and including another.
 *
 * @param after "" for the start, as no firm has that identifier
 * @param last empty for the end
 */
public record IdRange(String after, Optional<String> last) {
    public static final IdRange ALL = new IdRange("", Optional.empty());

    public IdRange from(String newAfter) {
        return new IdRange(newAfter, last);
    }

    public IdRange upTo(String newLast) {
        return new IdRange(after, Optional.of(newLast));
    }

    public String condition() {
        return "firm_id > ?" + (last.isPresent() ? " AND firm_id <= ?" : "");
    }

    public Stream<String> arguments() {
        return Stream.concat(Stream.of(after), last.stream());
    }
}
