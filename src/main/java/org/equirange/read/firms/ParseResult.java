package org.equirange.read.firms;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.pack.KeyedRecord;

/** What the pass over a panel's rows found: the statistics of each table of the plan. */
public final class ParseResult {
    private final PanelPlan plan;
    private final List<TableStatistics> statistics;
    private final List<TableFindings> findings;
    private final KeySet lookups = new KeySet();

    private ParseResult(PanelPlan plan, List<TableStatistics> statistics) {
        this.plan = plan;
        this.statistics = statistics;
        findings = statistics.stream()
                .map(counts -> new TableFindings(
                        plan.tables().get(counts.table),
                        counts,
                        plan.segments().tables().contains(counts.table)))
                .toList();
        statistics.forEach(counts -> lookups.addAll(counts.lookups));
    }

    /** From the statistics of the plan's parts, in order. */
    public static ParseResult of(PanelPlan plan, List<TableStatistics> parts) {
        List<TableStatistics> statistics = IntStream.range(0, plan.tables().size())
                .mapToObj(TableStatistics::new)
                .toList();
        parts.forEach(part -> statistics.get(part.table).add(part));
        return new ParseResult(plan, statistics);
    }

    public PanelPlan plan() {
        return plan;
    }

    public List<TableStatistics> statistics() {
        return statistics;
    }

    /** Whether any firm would look its share prices up by this key. */
    public boolean looksFor(FirmKey key) {
        return lookups.contains(key.fingerprint());
    }

    public long rows() {
        return statistics.stream().mapToLong(TableStatistics::rows).sum();
    }

    public FirmAssembler assembler() {
        return new FirmAssembler(plan, findings);
    }

    /** Whether the signs of a table's column are reversed. */
    public boolean isReversed(int table, Column column) {
        return column.role() instanceof Role.Figure figure
                && (findings.get(table).negated & figure.field().bit()) != 0;
    }

    public List<SourceColumn> columns() {
        return IntStream.range(0, statistics.size())
                .boxed()
                .flatMap(table -> {
                    TablePlan tablePlan = plan.tables().get(table);
                    Stream<SourceColumn> segment = Stream.of(table)
                            .filter(plan.segments().tables()::contains)
                            .map(named -> new SourceColumn(
                                    tablePlan.table().name(),
                                    new SegmentNames(tablePlan).header(),
                                    SegmentNames.ROLE.key(),
                                    "",
                                    false));
                    return Stream.concat(
                            segment,
                            tablePlan.used().stream()
                                    .filter(column -> !column.role().equals(SegmentNames.ROLE))
                                    .map(column -> new SourceColumn(
                                            tablePlan.table().name(),
                                            column.header().text(),
                                            column.role().equals(tablePlan.key())
                                                    ? "firm_id"
                                                    : column.role().key(),
                                            tablePlan.unit(column),
                                            isReversed(table, column))));
                })
                .toList();
    }

    /** Why the panel cannot be used, if it has no usable row or too many faults. */
    public Optional<Refusal> objection() {
        long faulty = statistics.stream().mapToLong(counts -> counts.faulty).sum();
        String examples = statistics.stream()
                .flatMap(counts -> counts.examples.stream())
                .limit(3)
                .map(example -> "\n  " + example)
                .collect(joining());
        boolean anyYear = IntStream.range(0, statistics.size())
                .anyMatch(i -> plan.tables().get(i).table().layout().hasYears()
                        && statistics.get(i).rows > statistics.get(i).dropped);
        SettingPath firmColumn = SettingPath.COLUMNS.key("firm_id");
        boolean lacksFirm = examples.contains(Problem.WITH_FIRM_ID);
        if (!anyYear) {
            Refusal refusal = noUsableRow();
            return Optional.of(refusal.about(lacksFirm ? firmColumn : SettingPath.ROOT)
                    .withRemedy(refusal.remedy().text() + examples, Problem.WITH_FIRM_ID));
        }
        double allowed = statistics.stream()
                .mapToDouble(counts -> plan.tables().get(counts.table).options().maxBadRows() * (double) counts.rows)
                .sum();
        if (faulty > allowed * (1 + 1e-12)) {
            return Optional.of(Refusal.input(
                            Refusal.Code.UNUSABLE_ROWS,
                            faulty + " of " + Figures.count(rows(), "row") + " ("
                                    + Figures.percent((double) faulty / (double) rows())
                                    + ") have faults, more than the "
                                    + Figures.percent(allowed / (double) rows())
                                    + " that panel.max_bad_rows allows.")
                    .about(lacksFirm ? firmColumn : SettingPath.of("panel", "max_bad_rows"))
                    .withRemedy("Mend them, or raise the limit. The first are:" + examples, Problem.WITH_FIRM_ID));
        }
        return Optional.empty();
    }

    public Refusal noUsableRow() {
        return noUsableRow(plan.tables().get(0).table().name());
    }

    public static Refusal noUsableRow(String file) {
        return Refusal.input(
                        Refusal.Code.UNUSABLE_ROWS,
                        file
                                + ": no row has a firm, a whole year and an amount that can be used. Quarters and estimates are not years.")
                .at(new Position(file, 0))
                .withRemedy("\"equirange inspect\" shows why.");
    }

    /** Sends the remarks on whole files and columns. */
    public void sendNotes(Consumer<KeyedRecord> sink) {
        SourceRowPacker packer = new SourceRowPacker(sink);
        for (int i = 0; i < statistics.size(); i++) {
            plan.tables().get(i).notes().forEach(packer::add);
            findings.get(i).notes.forEach(packer::add);
        }
        plan.identifiers().notes().forEach(packer::add);
        plan.segments().notes().forEach(packer::add);
        strangers().forEach(packer::add);
        packer.flush();
    }

    /** The tables that would complete others' firms, as a balance sheet or a list of industries does, and share no firm with any. */
    private List<Problem> strangers() {
        long[] fields = plan.tables().stream()
                .mapToLong(table -> table.rules().fields() & SourceRow.AMOUNTS)
                .toArray();
        long[] all = statistics.stream()
                .flatMapToLong(counts -> counts.firms.stream())
                .sorted()
                .toArray();
        Set<Long> kinds = LongStream.of(fields).boxed().collect(Collectors.toSet());
        return IntStream.range(0, fields.length)
                .filter(i -> statistics.get(i).firms.stream().findAny().isPresent()
                        && statistics.get(i).firms.stream().noneMatch(key -> standsTwice(all, key)))
                .filter(i -> kinds.stream()
                        .anyMatch(other -> other != fields[i]
                                && 2 * Long.bitCount(other & fields[i])
                                        <= Math.min(Long.bitCount(other), Long.bitCount(fields[i]))))
                .mapToObj(
                        i -> plan.tables()
                                .get(i)
                                .table()
                                .note(
                                        plan.tables()
                                                .get(i)
                                                .header(plan.tables().get(i).key()),
                                        Problem.Code.NO_MATCH,
                                        "This table shares no firm with any other, so nothing is joined to it. If it should be, give all files the same"
                                                + " identifier, and name its column with panel.columns.firm_id; or, if all are about one firm, name that with panel.firm."))
                .toList();
    }

    private static boolean standsTwice(long[] sorted, long key) {
        int at = Arrays.binarySearch(sorted, key);
        return (at > 0 && sorted[at - 1] == key) || (at + 1 < sorted.length && sorted[at + 1] == key);
    }
}
