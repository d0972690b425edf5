package org.equirange.read.firms;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.equirange.panel.Figures;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.support.pack.KeyedRecord;

/** What the pass over a panel's rows found: the statistics of each table of the plan. */
public record ParseResult(PanelPlan plan, List<TableStatistics> statistics) {
    /** From the statistics of the plan's parts, in order. */
    public static ParseResult of(PanelPlan plan, List<TableStatistics> parts) {
        List<TableStatistics> statistics = IntStream.range(0, plan.tables().size())
                .mapToObj(TableStatistics::new)
                .toList();
        parts.forEach(part -> statistics.get(part.table).add(part));
        return new ParseResult(plan, statistics);
    }

    public long rows() {
        return statistics.stream().mapToLong(TableStatistics::rows).sum();
    }

    public FirmAssembler assembler() {
        return new FirmAssembler(
                plan,
                statistics.stream()
                        .map(counts -> counts.negated(plan.options()))
                        .toList());
    }

    /** Whether the signs of a table's column are reversed. */
    public boolean isReversed(int table, Column column) {
        return column.role() instanceof Role.Figure figure
                && (statistics.get(table).negated(plan.options())
                                & figure.field().bit())
                        != 0;
    }

    public List<SourceColumn> columns() {
        return IntStream.range(0, statistics.size())
                .boxed()
                .flatMap(table -> {
                    TablePlan tablePlan = plan.tables().get(table);
                    return tablePlan.used().stream()
                            .map(column -> new SourceColumn(
                                    tablePlan.table().name(),
                                    column.header().text(),
                                    column.role().equals(tablePlan.key())
                                            ? "firm_id"
                                            : column.role().key(),
                                    column.header().unit().label(),
                                    isReversed(table, column)));
                })
                .toList();
    }

    /** Why the panel cannot be used, if it has no usable row or too many faults. */
    public Optional<String> objection() {
        long faulty = statistics.stream().mapToLong(counts -> counts.faulty).sum();
        String examples = statistics.stream()
                .flatMap(counts -> counts.examples.stream())
                .limit(3)
                .map(example -> "\n  " + example)
                .collect(joining());
        boolean anyYear = IntStream.range(0, statistics.size())
                .anyMatch(i -> plan.tables().get(i).table().layout().hasYears()
                        && statistics.get(i).rows > statistics.get(i).dropped);
        if (!anyYear) {
            return Optional.of(noUsableRow() + examples);
        }
        if (faulty > plan.options().maxBadRows() * (double) rows() * (1 + 1e-12)) {
            return Optional.of(faulty + " of " + Figures.count(rows(), "row") + " ("
                    + Figures.percent((double) faulty / (double) rows()) + ") have faults, more than the "
                    + Figures.percent(plan.options().maxBadRows())
                    + " that panel.max_bad_rows allows. Mend them, or raise the limit. The first are:" + examples);
        }
        return Optional.empty();
    }

    public String noUsableRow() {
        return noUsableRow(plan.tables().get(0).table().name());
    }

    public static String noUsableRow(String file) {
        return file
                + ": no row has a firm, a whole year and an amount that can be used. \"equirange inspect\" shows why.";
    }

    /** Sends the remarks on whole files and columns. */
    public void sendNotes(Consumer<KeyedRecord> sink) {
        SourceRowPacker packer = new SourceRowPacker(sink);
        for (int i = 0; i < statistics.size(); i++) {
            plan.tables().get(i).notes().forEach(packer::add);
            statistics.get(i).notes(plan.tables().get(i), plan.options()).forEach(packer::add);
        }
        packer.flush();
    }
}
