package org.equirange.read.firms;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Allocation;
import org.equirange.panel.Attribute;
import org.equirange.panel.Firm;
import org.equirange.read.Limits;
import org.equirange.read.Problem;
import org.equirange.read.SegmentOptions;
import org.equirange.read.cells.Span;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.layout.Table;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Finds the firms that have segments, in passes over only those tables that could name any. */
final class SegmentSurvey {
    /** What the rows of one firm have shown so far. */
    private static final class Seen {
        /** Each name under its first spelling in the alphabet, so that the order of rows cannot choose it. */
        final Map<String, String> names = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        final Set<Integer> tables = new TreeSet<>();
        final Map<List<Integer>, List<SourceRow>> undecided = new HashMap<>();
        boolean segmented;
    }

    private static final Pattern AMOUNT = Pattern.compile("[-(]?\\d[\\d.,]*\\)?");

    private final PanelPlan plan;
    private final Map<Integer, SegmentNames> tables = new TreeMap<>();
    private final Map<String, Seen> firms = new TreeMap<>();

    private SegmentSurvey(PanelPlan plan) {
        this.plan = plan;
        for (int i = 0; i < plan.tables().size(); i++) {
            SegmentNames names = new SegmentNames(plan.tables().get(i));
            if (names.exist()) {
                tables.put(i, names);
            }
        }
    }

    /** Takes a plan that has no segments yet, and refuses settings that the files do not bear out. */
    static SegmentPlan of(PanelPlan plan) {
        SegmentSurvey survey = new SegmentSurvey(plan);
        survey.checkSources();
        KeySet varied = survey.firmsWithSeveralLabels();
        boolean anyVaried = varied.stream().findAny().isPresent();
        survey.tables.forEach((table, names) -> {
            if (anyVaried || names.areCertain()) {
                survey.scan(table, (id, row) -> {
                    if (names.areCertain() || varied.contains(fingerprint(id))) {
                        survey.see(id, row, names);
                    }
                });
            }
        });
        return survey.finish();
    }

    private static List<Allocation> allocations(TablePlan table) {
        return table.options().stated().segments().allocations();
    }

    private void checkSources() {
        for (TablePlan table : plan.tables()) {
            SegmentOptions options = table.options().stated().segments();
            if (options.source() == SegmentOptions.Source.SHEETS
                    && table.table().grid().sheet().isEmpty()) {
                throw Refusal.usage(
                        "segments: sheets is set for " + table.table().name()
                                + ", which is no workbook. Set it only in the workbook's own entry of panel.files.");
            }
            if (options.source() == SegmentOptions.Source.COLUMN
                    && tables.keySet().stream()
                            .noneMatch(i -> plan.tables()
                                    .get(i)
                                    .options()
                                    .stated()
                                    .segments()
                                    .equals(options))) {
                throw Refusal.usage(
                        "segments: column is set for " + table.table().name()
                                + ", which has no such column. Name it with columns: {segment: HEADER}.");
            }
        }
    }

    /** Keeps two numbers for each firm, since a column that describes its firms may belong to a large panel. */
    private KeySet firmsWithSeveralLabels() {
        KeySet pairs = new KeySet();
        tables.forEach((table, names) -> {
            if (!names.areCertain()) {
                scan(
                        table,
                        (id, row) -> pairs.add(fingerprint(id) << Integer.SIZE
                                | Integer.toUnsignedLong(
                                        row.text(Attribute.SEGMENT).hashCode())));
            }
        });
        long[] sorted = pairs.stream().map(pair -> pair >>> Integer.SIZE).toArray();
        KeySet varied = new KeySet();
        IntStream.range(1, sorted.length)
                .filter(i -> sorted[i] == sorted[i - 1])
                .forEach(i -> varied.add(sorted[i]));
        return varied;
    }

    /** Firms that share one are merely looked at more closely. */
    private static long fingerprint(String id) {
        return new FirmKey("", id).fingerprint() >>> Integer.SIZE;
    }

    private void scan(int table, BiConsumer<String, SourceRow> each) {
        new TablePart(table, Span.WHOLE)
                .parse(
                        plan,
                        record -> {
                            if (!record.key().equals(SourceRowPacker.PROBLEMS)) {
                                List<SourceRow> rows = new ArrayList<>();
                                SourceRow.readAll(record.bytes(), rows);
                                rows.stream()
                                        .filter(row -> !row.is(SourceRow.DROPPED) && row.year != SourceRow.NO_YEAR)
                                        .forEach(row -> each.accept(record.key(), row));
                            }
                        },
                        rows -> {});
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
                            .anyMatch(other -> !other.text(Attribute.SEGMENT).equalsIgnoreCase(label)
                                    && other.disagreements(row) != 0);
            period.add(row);
        }
        if (seen.segmented) {
            seen.undecided.clear();
            if (seen.names.size() > Limits.SEGMENTS_PER_FIRM) {
                throw Refusal.input(plan.of(row).table().name() + ", line " + row.line + ": the firm " + id
                        + " has more than " + Limits.SEGMENTS_PER_FIRM
                        + " segments, which is the limit. Add them up to fewer, or set segments: none.");
            }
        }
    }

    private SegmentPlan finish() {
        Map<String, SegmentPlan.Family> families = new HashMap<>();
        Set<Integer> used = new TreeSet<>();
        firms.values().removeIf(seen -> !seen.segmented);
        firms.forEach((id, seen) -> {
            SegmentPlan.Family family = family(id, seen);
            used.addAll(seen.tables);
            Stream.concat(Stream.of(id), family.segments().stream().map(segment -> Firm.segmentId(id, segment)))
                    .forEach(member -> {
                        if (families.put(member, family) != null) {
                            throw Refusal.input(member
                                    + " is both a segment of one firm and a firm with segments. Rename one of them.");
                        }
                    });
        });
        plan.tables().forEach(this::checkAllocations);
        List<Problem> notes = new ArrayList<>(unreadSheets());
        tables.forEach((number, names) -> {
            if (!used.contains(number) && !names.areCertain()) {
                notes.add(plan.tables()
                        .get(number)
                        .table()
                        .note(
                                names.header(),
                                Problem.Code.ASSUMED,
                                "No firm has two segments in one year, so this column is taken to describe the firms, and is not read."
                                        + " If its rows are parts of firms, set segments: column."));
            }
        });
        return new SegmentPlan(families, used, notes);
    }

    /** Where each sheet is a segment, one that is passed over may hold costs that the others should bear. */
    private List<Problem> unreadSheets() {
        Set<String> read =
                plan.tables().stream().map(table -> table.table().name()).collect(Collectors.toSet());
        Map<String, Table> workbooks = new TreeMap<>();
        plan.tables().stream()
                .filter(table -> table.options().stated().segments().source() == SegmentOptions.Source.SHEETS)
                .forEach(table ->
                        workbooks.putIfAbsent(table.table().grid().source().name(), table.table()));
        return workbooks.values().stream()
                .flatMap(table ->
                        InputFormat.grids(table.grid().source(), table.options().dialect()).stream())
                .filter(grid -> !read.contains(Table.name(grid)))
                .filter(grid -> grid.head().stream()
                        .anyMatch(row -> row.texts().stream().anyMatch(AMOUNT.asMatchPredicate())))
                .map(
                        grid -> Problem.about(
                                Table.name(grid),
                                0,
                                "",
                                Problem.Code.NOT_ALLOCATED,
                                "This sheet has figures, but no year with an amount that is recognised, so it is no segment. If it is one, name its items under columns."))
                .toList();
    }

    private SegmentPlan.Family family(String id, Seen seen) {
        NavigableSet<String> segments = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        segments.addAll(seen.names.values());
        Map<String, Allocation> spread = new TreeMap<>();
        seen.tables.stream()
                .flatMap(table -> allocations(plan.tables().get(table)).stream())
                .filter(given -> segments.contains(given.segment()))
                .forEach(given -> {
                    Allocation allocation = spelled(id, given, seen.names);
                    if (!spread.computeIfAbsent(allocation.segment(), key -> allocation)
                            .equals(allocation)) {
                        throw Refusal.usage("allocate spreads " + Firm.segmentId(id, allocation.segment())
                                + " in two ways. Keep one.");
                    }
                });
        spread.values()
                .forEach(allocation -> allocation.shares().keySet().stream()
                        .filter(spread::containsKey)
                        .findAny()
                        .ifPresent(other -> {
                            throw Refusal.usage("allocate gives " + Firm.segmentId(id, other)
                                    + " a share, and also spreads it. Give shares only to the segments that remain.");
                        }));
        return new SegmentPlan.Family(
                id,
                segments,
                List.copyOf(spread.values()),
                Stream.concat(
                                Stream.of(id),
                                segments.stream()
                                        .filter(segment -> !spread.containsKey(segment))
                                        .map(segment -> Firm.segmentId(id, segment)))
                        .toList());
    }

    /** An allocation with the names as the firm's rows spell them. */
    private static Allocation spelled(String id, Allocation given, Map<String, String> names) {
        Map<String, Double> shares = new TreeMap<>();
        given.shares().forEach((segment, share) -> {
            String name = names.get(segment);
            if (name == null) {
                throw Refusal.usage("allocate.by: " + id + " has no segment \"" + segment + "\". "
                        + Spelling.suggest(segment, names.values()));
            }
            shares.merge(name, share, Double::sum);
        });
        return new Allocation(requireNonNull(names.get(given.segment())), given.by(), shares);
    }

    /** A misspelt name would leave shared costs out of every segment. */
    private void checkAllocations(TablePlan table) {
        for (Allocation allocation : allocations(table)) {
            Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            firms.values().stream()
                    .filter(seen -> seen.tables.stream()
                            .anyMatch(i -> allocations(plan.tables().get(i)).contains(allocation)))
                    .forEach(seen -> names.addAll(seen.names.values()));
            if (!names.contains(allocation.segment())) {
                throw Refusal.usage("allocate.segment: "
                        + table.table().grid().source().name() + " has no segment \"" + allocation.segment() + "\". "
                        + (names.isEmpty()
                                ? "Give it a column segment or, for a sheet for each segment, set segments: sheets."
                                : Spelling.suggest(allocation.segment(), names))
                        + unreadSheets().stream()
                                .map(sheet -> " " + sheet.describe())
                                .collect(joining()));
            }
        }
    }
}
