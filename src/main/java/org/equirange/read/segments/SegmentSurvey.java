package org.equirange.read.segments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.read.Limits;
import org.equirange.read.cells.Span;
import org.equirange.read.evidence.KeySet;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentNames;
import org.equirange.read.rows.FirmRows;
import org.equirange.read.rows.RowListener;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.rows.TablePart;
import org.equirange.support.Refusal;
import org.equirange.support.pack.KeyedRecord;

/** Finds the firms that have segments, in passes over only those tables that could name any. */
final class SegmentSurvey {
    /** What the rows of one firm have shown so far. */
    static final class Seen {
        /** Each name under its first spelling in the alphabet, so that the order of rows cannot choose it. */
        final Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        final Set<Integer> tables = new TreeSet<>();
        final Map<List<Integer>, List<SourceRow>> undecided = new HashMap<>();
        boolean segmented;
    }

    private final PanelPlan plan;
    private final Map<Integer, SegmentNames> tables;
    private final Map<String, Seen> firms = new TreeMap<>();

    /** {@code tables} are those that could name a segment, by their numbers. */
    SegmentSurvey(PanelPlan plan, Map<Integer, SegmentNames> tables) {
        this.plan = plan;
        this.tables = tables;
    }

    /** The firms that have segments, by identifier. */
    Map<String, Seen> find() {
        KeySet varied = firmsWithSeveralLabels();
        tables.forEach((table, names) -> {
            if (!varied.isEmpty() || names.areCertain()) {
                scan(table, (id, row) -> {
                    if (names.areCertain() || varied.contains(fingerprint(id))) {
                        see(id, row, names);
                    }
                });
            }
        });
        firms.values().removeIf(seen -> !seen.segmented);
        return firms;
    }

    /** Keeps two numbers for each firm, since a column that describes its firms may belong to a large panel. */
    private KeySet firmsWithSeveralLabels() {
        KeySet pairs = new KeySet();
        tables.forEach((table, names) -> {
            if (!names.areCertain()) {
                scan(table, (id, row) -> {
                    int label = row.text(Attribute.SEGMENT).hashCode();
                    pairs.add(fingerprint(id) << Integer.SIZE | Integer.toUnsignedLong(label));
                });
            }
        });
        long[] sorted = pairs.stream().map(pair -> pair >>> Integer.SIZE).toArray();
        KeySet varied = new KeySet();
        IntStream.range(1, sorted.length)
                .filter(i -> sorted[i] == sorted[i - 1])
                .forEach(i -> varied.add(sorted[i]));
        return varied;
    }

    /** 32 bits are enough: two firms that share them are only looked at more closely. */
    private static long fingerprint(String id) {
        return FirmKey.fingerprint(id) >>> Integer.SIZE;
    }

    private void scan(int table, BiConsumer<String, SourceRow> each) {
        Consumer<KeyedRecord> sink = record -> {
            FirmRows firm = new FirmRows(record.key(), List.of(record.bytes()));
            if (!firm.isProblems()) {
                firm.rows().stream()
                        .filter(row -> !row.is(SourceRow.DROPPED) && row.year != SourceRow.NO_YEAR)
                        .forEach(row -> each.accept(firm.key(), row));
            }
        };
        new TablePart(table, Span.WHOLE).parse(plan, sink, RowListener.NONE, rows -> {});
    }

    /** Rows of one period that differ in both label and figures cannot be about the whole firm. */
    private void see(String id, SourceRow row, SegmentNames names) {
        String label = row.text(Attribute.SEGMENT);
        boolean certain = names.areCertain();
        if (certain && label.isEmpty()) {
            return;
        }
        Seen seen = firms.computeIfAbsent(id, key -> new Seen());
        if (!label.isEmpty()) {
            seen.names.merge(label, label, BinaryOperator.minBy(Comparator.naturalOrder()));
            seen.tables.add(row.table);
        }
        if (!seen.segmented) {
            List<SourceRow> period = seen.undecided.computeIfAbsent(
                    List.of(row.year, row.periodEnd, row.filed, row.item), key -> new ArrayList<>());
            seen.segmented = certain
                    || period.stream()
                            .anyMatch(other ->
                                    !other.text(Attribute.SEGMENT).equalsIgnoreCase(label) && other.differsFrom(row));
            period.add(row);
        }
        if (seen.segmented) {
            seen.undecided.clear();
            if (seen.names.size() > Limits.SEGMENTS_PER_FIRM) {
                throw Refusal.input(plan.table(row.table).name() + ", line " + row.line + ": the firm " + id
                        + " has more than " + Limits.SEGMENTS_PER_FIRM
                        + " segments, which is the limit. Add them up to fewer, or set segments: none.");
            }
        }
    }
}
