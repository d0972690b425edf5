package org.equirange.store.panel;

import static java.util.stream.Collectors.groupingBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.VendorSearch;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;

/** The searches that the panel's exports describe, with a row for each step. One without steps has a row all the same. */
public final class VendorSearches {
    private record Line(VendorSearch search, Optional<VendorSearch.Step> step) {}

    private static final ListTable<Line> LINES = new ListTable<>(
            "vendor_steps",
            "vendor_step",
            new Columns<Line>()
                    .add("file", line -> line.search().file())
                    .add("product", line -> line.search().product())
                    .add("data_update", line -> line.search().release())
                    .add("exported", line -> line.search().exported())
                    .add("criterion", line -> line.step().map(VendorSearch.Step::criterion))
                    .add(
                            "remaining",
                            line -> line.step()
                                    .flatMap(step ->
                                            step.remaining().stream().boxed().findAny())));

    public static final ListTable<?> TABLE = LINES;

    private VendorSearches() {}

    public static void store(Database database, Snapshot snapshot, List<VendorSearch> searches) {
        LINES.replace(
                database,
                snapshot,
                searches.stream()
                        .flatMap(search -> search.steps().isEmpty()
                                ? Stream.of(new Line(search, Optional.empty()))
                                : search.steps().stream().map(step -> new Line(search, Optional.of(step))))
                        .toList());
    }

    /** Empty for a run of format 4 or earlier. */
    public static List<VendorSearch> of(Database database, Snapshot snapshot) {
        return LINES.all(database, snapshot).stream()
                .collect(groupingBy(row -> row.text("file"), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> {
                    Row first = rows.get(0);
                    List<VendorSearch.Step> steps = rows.stream()
                            .filter(row -> !row.text("criterion").isEmpty())
                            .map(row -> new VendorSearch.Step(
                                    row.text("criterion"),
                                    row.get("remaining") == null
                                            ? OptionalLong.empty()
                                            : OptionalLong.of(row.whole("remaining"))))
                            .toList();
                    return new VendorSearch(
                            first.text("file"),
                            first.text("product"),
                            first.text("data_update"),
                            first.text("exported"),
                            steps);
                })
                .toList();
    }
}
