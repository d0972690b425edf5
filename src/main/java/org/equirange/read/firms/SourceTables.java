package org.equirange.read.firms;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.equirange.panel.Firm;
import org.equirange.panel.Provenance;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.TableFindings;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.StatementLayout;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.SourceRow;

/** What is known of the table that a row came from. */
final class SourceTables {
    final PanelPlan plan;
    final boolean hasStatements;
    private final List<TableFindings> findings;
    private final List<Map<Role, Integer>> ranks;

    SourceTables(ParseResult parsed) {
        plan = parsed.plan();
        findings = parsed.findings();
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

    /** The rank of the table's best header for a role; the lowest wins. */
    int rank(SourceRow row, Role role) {
        return ranks.get(row.table).getOrDefault(role, 1);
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
                if (line.year() == row.year
                        && row.has(line.field())
                        && firm.figure(line.field(), row.year).equals(OptionalDouble.of(row.get(line.field()) + 0.0))) {
                    byFigure.computeIfAbsent(
                            (long) row.year * Long.SIZE + line.field().position(),
                            key -> own.citations().stream()
                                    .filter(other -> other.year() == row.year && other.field() == line.field())
                                    .toList());
                }
            }
        }
        return new Provenance(byFigure.values().stream().flatMap(List::stream).toList(), confirmation);
    }
}
