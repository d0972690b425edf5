package org.equirange.read.firms;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.equirange.read.evidence.ParseResult;
import org.equirange.read.evidence.TableFindings;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.rows.SourceRow;

/** What is known of the table that a row came from. */
final class SourceTables {
    final PanelPlan plan;
    private final List<TableFindings> findings;
    private final List<Map<Role, Integer>> ranks;

    SourceTables(ParseResult parsed) {
        plan = parsed.plan();
        findings = parsed.findings();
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
}
