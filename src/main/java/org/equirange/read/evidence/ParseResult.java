package org.equirange.read.evidence;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Figures;
import org.equirange.panel.UsualLastYear;
import org.equirange.read.Problem;
import org.equirange.read.SourceColumn;
import org.equirange.read.fields.FirmKey;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.TableShape;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.plan.DebtColumns;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.SegmentNames;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.SourceRow;
import org.equirange.read.rows.SourceRowPacker;
import org.equirange.read.values.Years;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.pack.KeyedRecord;
import org.equirange.support.pack.Unpacker;

/** What the pass over all of a panel's rows found: each table's counts and findings, and the notes on whole files. */
public final class ParseResult {
    /** Lets a share of exactly {@code max_bad_rows} pass, however the product rounds. */
    private static final double ROUNDING = 1e-12;

    private static final int COUNTRIES_SHOWN = 20;

    private final PanelPlan plan;
    private final List<TableStatistics> statistics;
    private final List<TableAnalysis> analyses;
    private final KeySet lookups = new KeySet();
    private final Optional<Problem> renumbering;

    /** From what {@link RowEvidence#gather} gave for the plan's parts, in order. */
    public ParseResult(PanelPlan plan, List<byte[]> parts) {
        this.plan = plan;
        statistics = IntStream.range(0, plan.tables().size())
                .mapToObj(TableStatistics::new)
                .toList();
        parts.stream()
                .map(Unpacker::new)
                .forEach(part -> statistics.get(part.count()).add(part));
        analyses = statistics.stream()
                .map(counts -> new TableAnalysis(plan.table(counts.table), counts, hasSegments(counts.table)))
                .toList();
        statistics.forEach(counts -> lookups.addAll(counts.lookups));
        renumbering = plan.options().years() == PanelOptions.Numbering.AUTO
                ? YearConflict.find(plan, statistics)
                : Optional.empty();
    }

    public PanelPlan plan() {
        return plan;
    }

    /** By table. */
    public List<TableFindings> findings() {
        return analyses.stream().map(analysis -> analysis.findings).toList();
    }

    /** Whether each year is numbered by its period's end, whatever its label says. */
    public boolean numbersByDate() {
        return renumbering.isPresent() || plan.options().years() == PanelOptions.Numbering.DATES;
    }

    /** Empty if no row has accounts. */
    public Optional<UsualLastYear> usualLastYear() {
        Map<Integer, Long> rows = new HashMap<>();
        for (TableStatistics counts : statistics) {
            for (int i = 0; i < counts.rowsByYear.length; i++) {
                rows.merge(Years.FIRST + i, counts.rowsByYear[i], Long::sum);
            }
            if (numbersByDate()) {
                counts.numbering.periods.forEach((period, seen) -> {
                    rows.merge(period.year(), -seen.rows(), Long::sum);
                    rows.merge(seen.yearByDate(), seen.rows(), Long::sum);
                });
            }
        }
        return UsualLastYear.of(rows);
    }

    /** The texts that no firm states in more than one of its years. They describe the firm, and not that year. */
    public List<Attribute> statedOnce() {
        return IntStream.range(0, Extras.DATED.size())
                .filter(i -> {
                    Repeats all = new Repeats();
                    statistics.forEach(counts -> all.addAll(counts.repeats.get(i)));
                    return !all.exist();
                })
                .mapToObj(Extras.DATED::get)
                .toList();
    }

    public long rows(int table) {
        return statistics.get(table).rows;
    }

    private boolean hasSegments(int table) {
        return plan.segments().tables().contains(table);
    }

    /** Whether any firm would look its share prices up by this key. */
    public boolean looksFor(FirmKey key) {
        return lookups.contains(key.fingerprint());
    }

    public long rows() {
        return statistics.stream().mapToLong(counts -> counts.rows).sum();
    }

    /** Whether the signs of a table's column are reversed. */
    public boolean isReversed(int table, Column column) {
        return column.role() instanceof Role.Figure figure
                && (analyses.get(table).findings.negated() & figure.field().bit()) != 0;
    }

    public List<SourceColumn> columns() {
        List<SourceColumn> columns = new ArrayList<>();
        for (int i = 0; i < statistics.size(); i++) {
            TablePlan table = plan.table(i);
            String file = table.name();
            if (hasSegments(i)) {
                columns.add(
                        new SourceColumn(file, new SegmentNames(table).header(), SegmentNames.ROLE.key(), "", false));
            }
            if (table.lacksUnit()) {
                columns.add(SourceColumn.noUnit(file));
            }
            for (Column column : table.used()) {
                String field = column.role().equals(table.key()) && !table.isOfCountries()
                        ? "firm_id"
                        : column.role().key();
                if (!column.role().equals(SegmentNames.ROLE)) {
                    columns.add(
                            new SourceColumn(file, column.text(), field, table.unit(column), isReversed(i, column)));
                }
            }
        }
        return columns;
    }

    /** Why the panel cannot be used, if it has no usable row or too many faults. */
    public Optional<Refusal> objection() {
        long faulty = statistics.stream().mapToLong(counts -> counts.faulty).sum();
        String examples = statistics.stream()
                .flatMap(counts -> counts.examples.stream())
                .limit(TableStatistics.EXAMPLES)
                .map(example -> "\n  " + example)
                .collect(joining());
        boolean anyYear = statistics.stream()
                .anyMatch(counts -> plan.table(counts.table).hasYears()
                        && !plan.table(counts.table).isOfCountries()
                        && counts.rows > counts.dropped);
        SettingPath firmColumn = SettingPath.COLUMNS.key("firm_id");
        boolean lacksFirm = examples.contains(Problem.WITH_FIRM_ID);
        if (!anyYear) {
            Refusal refusal = noUsableRow();
            return Optional.of(refusal.about(lacksFirm ? firmColumn : SettingPath.ROOT)
                    .withRemedy(refusal.remedy().text() + examples, Problem.WITH_FIRM_ID));
        }
        double allowed = statistics.stream()
                .mapToDouble(counts -> plan.table(counts.table).options().maxBadRows() * (double) counts.rows)
                .sum();
        if (faulty > allowed * (1 + ROUNDING)) {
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
        return noUsableRow(plan.table(0).name(), plan);
    }

    public static Refusal noUsableRow(String file, PanelPlan plan) {
        // What was noted of a statement's periods is the likeliest cause.
        String remedy = plan.tables().stream()
                .flatMap(table -> table.table().layout().statement().stream())
                .flatMap(layout -> layout.notes().stream()
                        .filter(note -> note.code() == Problem.Code.UNUSED_ITEM && note.line() == layout.headerLine()))
                .findFirst()
                .map(Problem::describe)
                .or(() -> TableShape.ifQuarterly(plan.table(0).table()))
                .orElse("\"equirange inspect\" shows why.");
        return Refusal.input(
                        Refusal.Code.UNUSABLE_ROWS,
                        file
                                + ": no row has a firm, a whole year and an amount that can be used. Quarters and estimates are not years.")
                .at(new Position(file, 0))
                .withRemedy(remedy);
    }

    /** Sends the remarks on whole files and columns. */
    public void sendNotes(Consumer<KeyedRecord> sink) {
        SourceRowPacker packer = new SourceRowPacker(sink);
        for (int i = 0; i < statistics.size(); i++) {
            plan.table(i).notes().forEach(packer::add);
            analyses.get(i).notes.forEach(packer::add);
        }
        renumbering.ifPresent(packer::add);
        plan.identifiers().notes().forEach(packer::add);
        plan.segments().notes().forEach(packer::add);
        unjoinedTables().forEach(packer::add);
        unjoinedCountries().ifPresent(packer::add);
        DebtColumns.notes(plan).forEach(packer::add);
        packer.flush();
    }

    /** The tables that would complete others' firms, as a balance sheet or a list of industries does, and share no firm with any. */
    private List<Problem> unjoinedTables() {
        List<Long> amounts = plan.tables().stream()
                .map(table -> table.formulas().fields() & SourceRow.AMOUNTS)
                .toList();
        Set<Long> kinds = IntStream.range(0, amounts.size())
                .filter(i -> !plan.table(i).isOfCountries())
                .mapToObj(amounts::get)
                .collect(Collectors.toSet());
        long[] all = statistics.stream()
                .flatMapToLong(counts -> counts.firms.stream())
                .sorted()
                .toArray();
        String message =
                "This table shares no firm with any other, so nothing is joined to it. If it should be, give all files the same"
                        + " identifier, and name its column with panel.columns.firm_id; or, if all are about one firm, name that with panel.firm.";
        return statistics.stream()
                .filter(counts ->
                        !counts.firms.isEmpty() && counts.firms.stream().noneMatch(key -> occursTwice(all, key)))
                .filter(counts -> kinds.stream().anyMatch(other -> complement(other, amounts.get(counts.table))))
                .map(counts -> plan.table(counts.table))
                .filter(table -> !table.isEntity())
                .map(table -> table.table()
                        .note(
                                table.header(table.key()),
                                Problem.Code.NO_MATCH,
                                message
                                        + (table.formulas().fields() == 0
                                                        && table.used().stream().anyMatch(Column::isKept)
                                                ? " If its rows are about countries, name that column with panel.columns.country."
                                                : "")))
                .toList();
    }

    /** Names the firms' countries that no table of countries has. */
    private Optional<Problem> unjoinedCountries() {
        List<String> all = statistics.stream()
                .flatMap(counts -> counts.countries.stream())
                .distinct()
                .sorted()
                .toList();
        List<String> lacking =
                all.stream().filter(country -> !plan.countries().has(country)).toList();
        String message = all.isEmpty()
                ? "No firm has a country, so this table is joined to none. Name the firms' column of countries with panel.columns.country."
                : "There is no figure for "
                        + String.join(", ", lacking.subList(0, Math.min(lacking.size(), COUNTRIES_SHOWN)))
                        + (lacking.size() > COUNTRIES_SHOWN
                                ? " and " + (lacking.size() - COUNTRIES_SHOWN) + " more"
                                : "")
                        + ", so the firms there get none. Add those countries, or write them as the firms' file does.";
        return plan.tables().stream()
                .filter(table ->
                        table.isOfCountries() && !plan.countries().isEmpty() && (all.isEmpty() || !lacking.isEmpty()))
                .findFirst()
                .map(table -> table.table().note(table.header(table.key()), Problem.Code.NO_MATCH, message));
    }

    /** Whether two tables' fields differ, and have at most half of the smaller set in common. */
    private static boolean complement(long one, long other) {
        return one != other && 2 * Long.bitCount(one & other) <= Math.min(Long.bitCount(one), Long.bitCount(other));
    }

    private static boolean occursTwice(long[] sorted, long key) {
        int at = Arrays.binarySearch(sorted, key);
        return (at > 0 && sorted[at - 1] == key) || (at + 1 < sorted.length && sorted[at + 1] == key);
    }
}
