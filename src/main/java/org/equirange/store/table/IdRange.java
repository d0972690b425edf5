package org.equirange.store.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.store.connection.Database;

/**
 * The firms after one identifier, up to and including another.
 *
 * @param after "" for the start, as no firm has that identifier
 * @param last empty for the end
 */
public record IdRange(String after, Optional<String> last) {
    public static final IdRange ALL = new IdRange("", Optional.empty());

    /** About this many ranges of like size, which together are {@link #ALL}. {@code rows} is the SQL that follows FROM. */
    public static List<IdRange> cut(Database database, int count, String rows, long argument) {
        String sql = "SELECT MAX(firm_id) AS last FROM (SELECT firm_id, NTILE(?) OVER (ORDER BY firm_id) AS tile FROM "
                + rows + ") t GROUP BY tile ORDER BY tile";
        List<String> ends = database.list(sql, (row, i) -> row.getString(1), count, argument).stream()
                .distinct()
                .toList();
        List<IdRange> ranges = new ArrayList<>();
        IdRange rest = ALL;
        for (String end : ends.subList(0, Math.max(0, ends.size() - 1))) {
            ranges.add(rest.upTo(end));
            rest = rest.from(end);
        }
        ranges.add(rest);
        return ranges;
    }

    public IdRange from(String newAfter) {
        return new IdRange(newAfter, last);
    }

    public IdRange upTo(String newLast) {
        return new IdRange(after, Optional.of(newLast));
    }

    String condition(String key) {
        return key + " > ?" + (last.isPresent() ? " AND " + key + " <= ?" : "");
    }

    public Stream<String> arguments() {
        return Stream.concat(Stream.of(after), last.stream());
    }
}
