package org.equirange.read.firms;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.equirange.panel.Attribute;
import org.equirange.panel.Extras;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;
import org.equirange.panel.UsualLastYear;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.TableFindings;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.StatementLayout;
import org.equirange.read.plan.DebtColumns;
import org.equirange.read.plan.FieldFormulas;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.SourceRow;

/** What is known of the table that a row came from. */
final class SourceTables {
    /** A smaller difference, as a share of the figure, is that between a float and a double. */
    private static final double MILLIONTH = 1e-6;

    final PanelPlan plan;
    final boolean numbersByDate;
    final boolean hasStatements;
    final Optional<UsualLastYear> usualLastYear;

    private final List<Boolean> lackLongTermDebt;
    private final List<Boolean> undatedCaps;
    private final List<List<Attribute>> datedTexts;
    private final List<TableFindings> findings;
    private final List<Map<Role, Integer>> ranks;

    SourceTables(ParseResult parsed) {
        plan = parsed.plan();
        findings = parsed.findings();
        numbersByDate = parsed.numbersByDate();
        usualLastYear = parsed.usualLastYear();
        List<Attribute> statedOnce = parsed.statedOnce();
        datedTexts = plan.tables().stream()
                .map(table -> Extras.DATED.stream()
                        .filter(text -> table.datesText(text) && !statedOnce.contains(text))
                        .toList())
                .toList();
        lackLongTermDebt = plan.tables().stream()
                .map(table -> DebtColumns.lackLongTerm(table, plan))
                .toList();
        undatedCaps = plan.tables().stream()
                .map(table -> !table.hasYears() || table.isUndated(new Role.Figure(Field.MARKET_CAP)))
                .toList();
        hasStatements = plan.tables().stream()
                .anyMatch(table -> table.table().layout().statement().isPresent());
        ranks = plan.tables().stream()
                .map(table -> table.used().stream().collect(Collectors.toMap(Column::role, Column::rank, Math::min)))
                .toList();
    }

    TablePlan plan(SourceRow row) {
        return plan.table(row.table);
    }

    TableFindings findings(SourceRow row) {
        return findings.get(row.table);
    }

    /** Whether the row's text belongs to its year, and says nothing of earlier ones. */
    boolean datesText(SourceRow row, Attribute attribute) {
        return datedTexts.get(row.table).contains(attribute);
    }

    boolean outdates(int lastYear) {
        return usualLastYear.isPresent() && usualLastYear.get().outdates(lastYear);
    }

    boolean hasUndatedCap(SourceRow row) {
        return row.has(Field.MARKET_CAP) && undatedCaps.get(row.table);
    }

    boolean lacksLongTermDebt(SourceRow row) {
        return lackLongTermDebt.get(row.table);
    }

    Meaning meaning(SourceRow fact) {
        return plan(fact).facts().get(fact.item).meaning();
    }

    FieldFormulas formulas(List<SourceRow> facts) {
        return new FieldFormulas(facts.stream().map(this::meaning).toList(), true);
    }

    /** The facts' figures, by the slots of their formulas. */
    double[] values(List<SourceRow> facts, FieldFormulas formulas) {
        double[] values = new double[formulas.slots()];
        facts.forEach(fact -> values[formulas.slot(meaning(fact))] = fact.get(SourceRow.lowest(fact.fields)));
        return values;
    }

    /** The rank of the table's best header for a role; the lowest wins. */
    int rank(SourceRow row, Role role) {
        return ranks.get(row.table).getOrDefault(role, 1);
    }

    /** Whether two rows' figures differ by less than the coarser one's rounding. */
    boolean agree(SourceRow one, SourceRow other, Field field) {
        double difference = Math.abs(one.get(field) - other.get(field));
        // Two figures that are rounded alike would be equal, had they been one.
        double rounding = Math.max(step(one, field), step(other, field)) * (1 - MILLIONTH);
        return difference == 0 || difference < rounding || difference < MILLIONTH * Math.abs(one.get(field));
    }

    /** The fields that both rows give, with figures that do not agree. */
    long disagreements(SourceRow one, SourceRow other) {
        long differing = 0;
        for (long rest = one.fields & other.fields; rest != 0; rest &= rest - 1) {
            Field field = SourceRow.lowest(rest);
            differing |= agree(one, other, field) ? 0 : field.bit();
        }
        return differing;
    }

    /** The row with the finest figure among those that agree with {@code chosen}. An entity's own figure stands. */
    SourceRow finest(SourceRow chosen, List<SourceRow> rows, Field field) {
        Comparator<SourceRow> coarseness = Comparator.comparingDouble((SourceRow row) -> step(row, field))
                .thenComparingInt(row ->
                        -BigDecimal.valueOf(row.get(field)).stripTrailingZeros().scale());
        SourceRow finest = chosen;
        for (SourceRow row : plan(chosen).isEntity() ? List.<SourceRow>of() : rows) {
            if (row.has(field)
                    && row.get(field) != finest.get(field)
                    && agree(chosen, row, field)
                    && coarseness.compare(row, finest) < 0) {
                finest = row;
            }
        }
        return finest;
    }

    private double step(SourceRow row, Field field) {
        return findings(row).steps().get(field.position());
    }

    Provenance provenance(SourceRow row) {
        return plan(row)
                .table()
                .layout()
                .statement()
                .map(StatementLayout::provenance)
                .orElse(Provenance.NONE);
    }

    /** The citations of the statements from which a firm's stored figures came. A figure that lost to another has none. */
    Provenance provenance(Firm firm, List<SourceRow> rows) {
        Map<Long, List<Provenance.Citation>> byFigure = new TreeMap<>();
        Provenance.Confirmation confirmation = Provenance.Confirmation.NOT_ASKED;
        for (SourceRow row : rows) {
            Provenance own = provenance(row);
            confirmation = plan(row).isEntity() ? own.confirmation() : confirmation;
            for (Provenance.Citation line : own.citations()) {
                if (line.year() + row.moved == row.year
                        && row.has(line.field())
                        && firm.figure(line.field(), row.year).equals(OptionalDouble.of(row.get(line.field()) + 0.0))) {
                    byFigure.computeIfAbsent(
                            (long) row.year * Long.SIZE + line.field().position(),
                            key -> own.citations().stream()
                                    .filter(other -> other.year() == line.year() && other.field() == line.field())
                                    .map(other -> new Provenance.Citation(
                                            other.field(),
                                            row.year,
                                            other.use(),
                                            other.file(),
                                            other.sheet(),
                                            other.cell(),
                                            other.line(),
                                            other.amount()))
                                    .toList());
                }
            }
        }
        return new Provenance(byFigure.values().stream().flatMap(List::stream).toList(), confirmation);
    }
}
