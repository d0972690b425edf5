package org.equirange.read.firms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;

/** The problems of one firm, each placed at its source row. */
final class ProblemLog {
    private final String firmId;
    private final PanelPlan plan;
    private final List<Problem> problems = new ArrayList<>();
    private int dropped;

    ProblemLog(String firmId, PanelPlan plan) {
        this.firmId = firmId;
        this.plan = plan;
    }

    String firmId() {
        return firmId;
    }

    List<Problem> problems() {
        return problems;
    }

    int dropped() {
        return dropped;
    }

    String place(SourceRow entry) {
        return plan.tables().get(entry.table).table().name() + ", line " + entry.line;
    }

    void drop(SourceRow entry, Problem.Code code, String message) {
        add(entry, "", "", code, true, message);
    }

    void drop(SourceRow entry, Field field, Problem.Code code, String message) {
        add(entry, header(entry, new Role.Figure(field)), plain(entry.get(field)), code, true, message);
    }

    void warn(SourceRow entry, Field field, Problem.Code code, String message) {
        warn(entry, new Role.Figure(field), plain(entry.get(field)), code, message);
    }

    /** As {@link #warn}, unless this firm has had that message. */
    void warnOnce(SourceRow entry, Field field, Problem.Code code, String message) {
        if (isNew(message)) {
            warn(entry, field, code, message);
        }
    }

    void remarkOnce(SourceRow entry, Remark remark) {
        String message = "For this firm, first in this year, " + remark.message();
        if (isNew(message)) {
            add(entry, remark.column(), "", remark.code(), false, message);
        }
    }

    private boolean isNew(String message) {
        return problems.stream()
                .noneMatch(problem -> !problem.dropped() && problem.message().equals(message));
    }

    void warn(SourceRow entry, Role role, String value, Problem.Code code, String message) {
        add(entry, header(entry, role), value, code, false, message);
    }

    private String header(SourceRow entry, Role role) {
        TablePlan tablePlan = plan.tables().get(entry.table);
        return tablePlan.used().stream()
                .filter(column ->
                        column.role().equals(role) && column.header().year().orElse(entry.year) == entry.year)
                .map(column -> column.header().text())
                .findFirst()
                .orElse(role.key());
    }

    private void add(SourceRow entry, String column, String value, Problem.Code code, boolean drops, String message) {
        problems.add(new Problem(
                plan.tables().get(entry.table).table().name(),
                entry.line,
                firmId,
                entry.year,
                column,
                value,
                code,
                drops,
                message));
        dropped += drops ? 1 : 0;
    }

    private static String plain(double figure) {
        return BigDecimal.valueOf(figure).stripTrailingZeros().toPlainString();
    }
}
