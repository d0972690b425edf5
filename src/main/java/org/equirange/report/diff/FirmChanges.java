package org.equirange.report.diff;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.panel.Keyed;
import org.equirange.store.legacy.Format3Fields;
import org.equirange.store.panel.PanelTables;
import org.equirange.store.panel.StoredPanel;
import org.equirange.support.StoredValues;

/** The firms added, dropped and restated between two panels: all are counted, and the first are kept. */
public final class FirmChanges {
    private static final int MAX_CHANGES_SHOWN = 4;

    /** How a firm differs. */
    public enum Change implements Keyed {
        ADDED,
        DROPPED,
        RESTATED
    }

    private final Map<Change, Long> counts = new EnumMap<>(Change.class);
    private final Map<Change, List<String>> first = new EnumMap<>(Change.class);
    private final int limit;

    FirmChanges(StoredPanel before, StoredPanel after, int limit) {
        this.limit = limit;
        if (PanelTables.FIRMS.isSame(before.database(), before.snapshot(), after.snapshot())) {
            return;
        }
        // What only one of the runs read, as after an upgrade, restates no firm.
        Set<String> oneSided = Format3Fields.readByOnlyOne(before, after);
        SideBySide.walk(before.digests(), after.digests(), before.database().idOrder(), (id, old, now) -> {
            if (!old.equals(now)
                    && (old.isEmpty() || now.isEmpty() || oneSided.isEmpty() || differs(before, after, id, oneSided))) {
                note(old.isEmpty() ? Change.ADDED : now.isEmpty() ? Change.DROPPED : Change.RESTATED, id);
            }
        });
    }

    private static boolean differs(StoredPanel before, StoredPanel after, String id, Set<String> ignored) {
        return !describe(before.find(id).orElseThrow(), after.find(id).orElseThrow(), ignored)
                .isEmpty();
    }

    public long count(Change change) {
        return counts.getOrDefault(change, 0L);
    }

    public List<String> first(Change change) {
        return first.getOrDefault(change, List.of());
    }

    boolean isEmpty() {
        return counts.isEmpty();
    }

    /** What differs between two versions of a firm, such as "net_income 2023: 5 -> 7"; "" if nothing does. */
    static String describe(Firm before, Firm after) {
        return describe(before, after, Set.of());
    }

    private static String describe(Firm before, Firm after, Set<String> ignored) {
        List<String> changes = new ArrayList<>();
        for (Attribute attribute : Attribute.ALL) {
            if (!ignored.contains(attribute.key()) && !before.text(attribute).equals(after.text(attribute))) {
                changes.add(
                        attribute.key() + ": \"" + before.text(attribute) + "\" -> \"" + after.text(attribute) + "\"");
            }
        }
        Stream.concat(before.years().stream(), after.years().stream())
                .map(FirmYear::year)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .forEach(year -> {
                    FirmYear old = before.year(year).orElse(null);
                    FirmYear now = after.year(year).orElse(null);
                    if (old == null || now == null) {
                        changes.add(year + (old == null ? " added" : " removed"));
                        return;
                    }
                    Field.ALL.stream()
                            .filter(field -> !ignored.contains(field.key())
                                    && ((old.reported() | now.reported()) & field.bit()) != 0
                                    && !old.get(field).equals(now.get(field)))
                            .forEach(field -> changes.add(
                                    field.key() + " " + year + ": " + show(old, field) + " -> " + show(now, field)));
                    if (!old.periodEnd().equals(now.periodEnd())) {
                        changes.add("period_end " + year);
                    }
                    if (old.withheld() != now.withheld()) {
                        changes.add("derived figures " + year);
                    }
                });
        if (!before.segments().equals(after.segments())) {
            changes.add("its segments or their allocation");
        }
        if (!before.shareReturns().equals(after.shareReturns())) {
            changes.add("share prices");
        }
        return changes.stream().limit(MAX_CHANGES_SHOWN).collect(joining("; "))
                + (changes.size() > MAX_CHANGES_SHOWN ? "; " + (changes.size() - MAX_CHANGES_SHOWN) + " more" : "");
    }

    private static String show(FirmYear year, Field field) {
        return year.has(field) ? StoredValues.text(year.require(field)) : "missing";
    }

    private void note(Change change, String id) {
        if (counts.merge(change, 1L, Long::sum) <= limit) {
            first.computeIfAbsent(change, key -> new ArrayList<>()).add(id);
        }
    }
}
