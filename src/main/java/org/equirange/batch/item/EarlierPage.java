package org.equirange.batch.item;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import org.equirange.read.rows.FirmRows;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.SourceDigests;
import org.equirange.store.table.Page;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;

/** What the study's last run stored for one page's range of firms, as far as this run can use it. */
final class EarlierPage {
    private final Optional<Map<String, SourceDigests.Entry>> firms;
    private final Optional<Map<String, Long>> valuationDigests;
    private final Map<String, Version> valuations = new HashMap<>();

    /** The valuations are read, and so checked for damage, only if {@code withValuations}. */
    EarlierPage(Optional<SourceChanges> changes, Page<FirmRows> page, Database database, boolean withValuations) {
        firms = changes.flatMap(SourceChanges::before).map(digests -> digests.in(page.range()));
        valuationDigests = changes.flatMap(SourceChanges::sameValuation)
                .filter(snapshot -> withValuations && firms.isPresent())
                .map(snapshot -> readValuations(database, snapshot, page));
    }

    private Map<String, Long> readValuations(Database database, Snapshot snapshot, Page<FirmRows> page) {
        // The range may have lost any number of firms, so only the rows of those that are still there are held.
        Set<String> present = page.items().stream().map(FirmRows::key).collect(Collectors.toSet());
        Map<String, Long> digests = new HashMap<>();
        PanelTables.VALUATIONS
                .pages(database, snapshot, page.range())
                .forEachOrdered(stored -> stored.items().forEach(valuation -> {
                    digests.put(valuation.firmId(), valuation.digest());
                    if (present.contains(valuation.firmId())) {
                        valuations.put(valuation.firmId(), valuation);
                    }
                }));
        if (!digests.keySet().equals(firms.orElseThrow().keySet())) {
            throw database.damaged("rows of the table valuation are missing or have changed");
        }
        return digests;
    }

    /** The firm's entry, if its source rows had this digest. */
    Optional<SourceDigests.Entry> unchanged(String firmId, OptionalLong sourceDigest) {
        return firms.map(entries -> entries.get(firmId))
                .filter(entry ->
                        sourceDigest.isPresent() && entry.sourceDigest().equals(sourceDigest));
    }

    Optional<Version> valuation(String firmId) {
        return Optional.ofNullable(valuations.get(firmId));
    }

    Optional<Map<String, Long>> firmDigests() {
        return firms.map(entries -> entries.values().stream()
                .collect(Collectors.toMap(SourceDigests.Entry::firmId, SourceDigests.Entry::firmDigest)));
    }

    Optional<Map<String, Long>> valuationDigests() {
        return valuationDigests;
    }
}
