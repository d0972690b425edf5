package org.equirange.report.diff;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.Keyed;
import org.equirange.store.legacy.Format3Fields;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;

/** The firms that were added, dropped, restated or otherwise changed between two panels: all are counted, and the first are kept. */
public final class FirmChanges {
    private static final int LOADED_TOGETHER = 1000;

    /** How a firm differs. {@code CHANGED} is for one that is not restated, and has other texts or share prices. */
    public enum Change implements Keyed {
        ADDED,
        DROPPED,
        RESTATED,
        CHANGED
    }

    private final Map<Change, Long> counts = new EnumMap<>(Change.class);
    private final Map<Change, List<String>> first = new EnumMap<>(Change.class);
    private final SortedMap<Integer, Long> came = new TreeMap<>(Comparator.reverseOrder());
    private final SortedMap<Integer, Long> went = new TreeMap<>(Comparator.reverseOrder());
    private final int limit;

    FirmChanges(StoredPanel before, StoredPanel after, int limit) {
        this.limit = limit;
        if (PanelTables.FIRMS.isSame(before.database(), before.snapshot(), after.snapshot())) {
            return;
        }
        // What only one of the runs read, as after an upgrade, restates no firm.
        Set<String> oneSided = Format3Fields.readByOnlyOne(before, after);
        List<String> differing = new ArrayList<>();
        Runnable compare = () -> {
            Map<String, Firm> old = before.require(differing);
            Map<String, Firm> now = after.require(differing);
            differing.forEach(id -> note(
                    id, FirmDifference.between(requireNonNull(old.get(id)), requireNonNull(now.get(id)), oneSided)));
            differing.clear();
        };
        SideBySide.walk(before.digests(), after.digests(), before.database().idOrder(), (id, old, now) -> {
            if (old.isEmpty() || now.isEmpty()) {
                note(old.isEmpty() ? Change.ADDED : Change.DROPPED, id);
            } else if (!old.equals(now) && differing.add(id) && differing.size() == LOADED_TOGETHER) {
                compare.run();
            }
        });
        compare.run();
    }

    public long count(Change change) {
        return counts.getOrDefault(change, 0L);
    }

    public List<String> first(Change change) {
        return first.getOrDefault(change, List.of());
    }

    boolean isEmpty() {
        return counts.isEmpty() && came.isEmpty() && went.isEmpty();
    }

    /** For each year that came, how many of the firms of both runs it came to. */
    SortedMap<Integer, Long> yearsAdded() {
        return came;
    }

    SortedMap<Integer, Long> yearsRemoved() {
        return went;
    }

    /** Such as "2024 came for 7 firms; 2021 went for 7 firms"; "" if no year did. */
    String years() {
        List<String> parts = new ArrayList<>();
        came.forEach((year, n) -> parts.add(year + " came for " + Figures.count(n, "firm")));
        went.forEach((year, n) -> parts.add(year + " went for " + Figures.count(n, "firm")));
        return String.join("; ", parts);
    }

    private void note(String id, FirmDifference difference) {
        difference.added().forEach(year -> came.merge(year, 1L, Long::sum));
        difference.removed().forEach(year -> went.merge(year, 1L, Long::sum));
        if (!difference.restated().isEmpty()) {
            note(Change.RESTATED, id);
        } else if (!difference.others().isEmpty()) {
            note(Change.CHANGED, id);
        }
    }

    private void note(Change change, String id) {
        if (counts.merge(change, 1L, Long::sum) <= limit) {
            first.computeIfAbsent(change, key -> new ArrayList<>()).add(id);
        }
    }
}
