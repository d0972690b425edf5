package org.equirange.read.firms;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.equirange.panel.Field;
import org.equirange.read.Problem;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.plan.PanelPlan;
import org.equirange.read.rows.Remark;
import org.equirange.read.rows.SourceRow;

/** The problems of one firm, each placed at its source row. */
public final class ProblemLog {
    private final String firmId;
    private final PanelPlan plan;
    private final List<Problem> problems = new ArrayList<>();
    private int dropped;

    public ProblemLog(String firmId, PanelPlan plan) {
        this.firmId = firmId;
        this.plan = plan;
    }

    String firmId() {
        return firmId;
    }

    public List<Problem> problems() {
        return problems;
    }

    int dropped() {
        return dropped;
    }

    String place(SourceRow row) {
        return plan.table(row.table).name() + ", line " + row.line;
    }

    void drop(SourceRow row, Problem.Code code, String message) {
        add(row, "", "", code, true, message);
    }

    void drop(SourceRow row, Field field, Problem.Code code, String message) {
        add(row, header(row, new Role.Figure(field)), plain(row.get(field)), code, true, message);
    }

    void warn(SourceRow row, Field field, Problem.Code code, String message) {
        warn(row, new Role.Figure(field), plain(row.get(field)), code, message);
    }

    /** As {@link #warn}, unless this firm has had that message. */
    void warnOnce(SourceRow row, Field field, Problem.Code code, String message) {
        if (isNew(message)) {
            warn(row, field, code, message);
        }
    }

    void remarkOnce(SourceRow row, Remark remark) {
        String message = "For this firm, first in this year, " + remark.message();
        if (isNew(message)) {
            add(row, remark.column(), "", remark.code(), false, message);
        }
    }

    private boolean isNew(String message) {
        return problems.stream()
                .noneMatch(problem -> !problem.dropped() && problem.message().equals(message));
    }

    void warn(SourceRow row, Role role, String value, Problem.Code code, String message) {
        add(row, header(row, role), value, code, false, message);
    }

    private String header(SourceRow row, Role role) {
        return plan.table(row.table).used().stream()
                .filter(column ->
                        column.role().equals(role) && column.header().year().orElse(row.year) == row.year)
                .map(Column::text)
                .findFirst()
                .orElse(role.key());
    }

    private void add(SourceRow row, String column, String value, Problem.Code code, boolean drops, String message) {
        String file = plan.table(row.table).name();
        problems.add(new Problem(file, row.line, firmId, row.year, column, value, code, drops, message));
        dropped += drops ? 1 : 0;
        row.flags |= drops && code != Problem.Code.DUPLICATE ? SourceRow.OVERRULED : 0;
    }

    static String plain(double figure) {
        return BigDecimal.valueOf(figure).stripTrailingZeros().toPlainString();
    }
}
