package org.equirange.read.segments;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Allocation;
import org.equirange.panel.Firm;
import org.equirange.read.Problem;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.layout.Table;
import org.equirange.read.options.SegmentOptions;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentNames;
import org.equirange.read.plan.SegmentPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.segments.SegmentSurvey.Seen;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** Adds the firms' segments to a plan, and refuses settings for segments that the files do not bear out. */
public final class SegmentPlanner {
    private static final Pattern AMOUNT = Pattern.compile("[-(]?\\d[\\d.,]*\\)?");

    private final PanelPlan plan;
    /** The tables that could name a segment, by their numbers. */
    private final Map<Integer, SegmentNames> tables = new TreeMap<>();

    private final Map<String, Seen> firms;

    private SegmentPlanner(PanelPlan plan) {
        this.plan = plan;
        for (int i = 0; i < plan.tables().size(); i++) {
            SegmentNames names = new SegmentNames(plan.table(i));
            if (names.exist()) {
                tables.put(i, names);
            }
        }
        checkSources();
        firms = new SegmentSurvey(plan, tables).find();
    }

    public static PanelPlan withSegments(PanelPlan plan) {
        return plan.with(new SegmentPlanner(plan).finish());
    }

    private static List<Allocation> allocations(TablePlan table) {
        return table.segmentOptions().allocations();
    }

    private void checkSources() {
        for (TablePlan table : plan.tables()) {
            SegmentOptions options = table.segmentOptions();
            if (options.source() == SegmentOptions.Source.SHEETS
                    && table.table().grid().sheet().isEmpty()) {
                throw Refusal.usage("segments: sheets is set for " + table.name()
                        + ", which is no workbook. Set it only in the workbook's own entry of panel.files.");
            }
            if (options.source() == SegmentOptions.Source.COLUMN
                    && tables.keySet().stream()
                            .noneMatch(i -> plan.table(i).segmentOptions().equals(options))) {
                throw Refusal.usage("segments: column is set for " + table.name()
                        + ", which has no such column. Name it with columns: {segment: HEADER}.");
            }
        }
    }

    private SegmentPlan finish() {
        Map<String, SegmentPlan.SegmentedFirm> byId = new HashMap<>();
        Set<Integer> used = new TreeSet<>();
        firms.forEach((id, seen) -> {
            SegmentPlan.SegmentedFirm firm = segmentedFirm(id, seen);
            used.addAll(seen.tables);
            Stream.concat(Stream.of(id), firm.segments().stream().map(segment -> Firm.segmentId(id, segment)))
                    .forEach(member -> {
                        if (byId.put(member, firm) != null) {
                            throw Refusal.input(member
                                    + " is both a segment of one firm and a firm with segments. Rename one of them.");
                        }
                    });
        });
        plan.tables().forEach(this::checkAllocations);
        List<Problem> notes = new ArrayList<>(unreadSheets());
        tables.forEach((number, names) -> {
            if (!used.contains(number) && !names.areCertain()) {
                String message =
                        "No firm has two segments in one year, so this column is taken to describe the firms, and is not read."
                                + " If its rows are parts of firms, set segments: column.";
                notes.add(plan.table(number).table().note(names.header(), Problem.Code.ASSUMED, message));
            }
        });
        return new SegmentPlan(byId, used, notes);
    }

    /** Where each sheet is a segment, one that is passed over may hold costs that the others should bear. */
    private List<Problem> unreadSheets() {
        Set<String> read = plan.tables().stream().map(table -> table.name()).collect(Collectors.toSet());
        Map<String, Table> workbooks = new TreeMap<>();
        plan.tables().stream()
                .filter(table -> table.segmentOptions().source() == SegmentOptions.Source.SHEETS)
                .forEach(table ->
                        workbooks.putIfAbsent(table.table().grid().source().name(), table.table()));
        String message = "This sheet has figures, but no year with an amount that is recognised, so it is no segment."
                + " If it is one, name its items under columns.";
        return workbooks.values().stream()
                .flatMap(table ->
                        InputFormat.grids(table.grid().source(), table.options().dialect()).stream())
                .filter(grid -> !read.contains(grid.name()))
                .filter(grid -> grid.head().stream()
                        .anyMatch(row -> row.texts().stream().anyMatch(AMOUNT.asMatchPredicate())))
                .map(grid -> Problem.about(grid.name(), 0, "", Problem.Code.NOT_ALLOCATED, message))
                .toList();
    }

    private SegmentPlan.SegmentedFirm segmentedFirm(String id, Seen seen) {
        NavigableSet<String> segments = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        segments.addAll(seen.names.values());
        Map<String, Allocation> spread = new TreeMap<>();
        seen.tables.stream()
                .flatMap(table -> allocations(plan.table(table)).stream())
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
        List<String> ids = new ArrayList<>(List.of(id));
        segments.stream().filter(name -> !spread.containsKey(name)).forEach(name -> ids.add(Firm.segmentId(id, name)));
        return new SegmentPlan.SegmentedFirm(id, segments, List.copyOf(spread.values()), List.copyOf(ids));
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
                            .anyMatch(i -> allocations(plan.table(i)).contains(allocation)))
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
