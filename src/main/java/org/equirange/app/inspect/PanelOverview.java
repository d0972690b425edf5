package org.equirange.app.inspect;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.document.Content;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.read.layout.Table;
import org.equirange.read.plan.TablePlan;
import org.equirange.read.values.Years;
import org.equirange.support.Refusal;

/**
 * An inspection in brief, for someone who is setting a study up.
 *
 * @param headers those that can be assigned to a field, without their years, so that one choice covers each year's column
 * @param indicators those that the figures give for at least one firm
 * @param objection why a run on these files would be refused
 */
public record PanelOverview(
        String summary,
        List<Source> sources,
        Content statements,
        List<String> headers,
        List<Notice> notices,
        List<Indicator> indicators,
        Optional<Refusal> objection) {
    /** One table, with the columns that are read and the headers of the others. */
    public record Source(Path file, String name, String layout, List<Column> columns, List<String> unread) {}

    /** A column that is read. {@code assignable} is its header without a year. */
    public record Column(String assignable, String header, String field, String unit, String note) {
        /** Its field in a user's words. */
        public String label() {
            return Roles.label(field);
        }

        private static Column of(InspectionReport.Line line) {
            return new Column(
                    withoutYear(line.firstHeader()),
                    line.header(),
                    line.field(),
                    line.unit(),
                    (line.note() + (line.reversed() ? " sign reversed" : "")).strip());
        }
    }

    public static PanelOverview of(Inspection inspection, Window window) {
        InspectionReport report = new InspectionReport(inspection, window);
        List<TablePlan> tables = inspection.parsed().plan().tables();
        List<Source> sources = new ArrayList<>();
        List<String> headers = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            Table table = tables.get(i).table();
            List<InspectionReport.Line> lines = report.lines(i);
            List<String> unread = InspectionReport.ignored(table).stream()
                    .filter(header -> !header.equals(InspectionReport.UNNAMED))
                    .toList();
            if (tables.get(i).isSettled()) {
                continue;
            }
            sources.add(new Source(
                    table.grid().source().file(),
                    table.name(),
                    table.layout().describe(),
                    lines.stream().map(Column::of).toList(),
                    unread));
            headers.addAll(unread);
            lines.forEach(line -> headers.add(line.firstHeader()));
        }
        StatementReport statements = StatementReport.of(inspection.parsed().plan());
        statements
                .statements()
                .forEach(statement -> statement.rows().stream()
                        .filter(row -> !row.use().isEmpty() && !row.caption().isEmpty())
                        .forEach(row -> headers.add(row.caption())));
        return new PanelOverview(
                inspection.extent() + ". "
                        + Figures.amount((double) inspection.rowsUsed()) + " of "
                        + Figures.count(inspection.parsed().rows(), "row") + " are used.",
                sources,
                statements.text(),
                headers.stream().map(PanelOverview::withoutYear).distinct().toList(),
                Notice.of(inspection),
                inspection.indicators(),
                inspection.objection());
    }

    public static String withoutYear(String header) {
        int space = header.lastIndexOf(' ');
        return space > 0 && Years.parse(header.substring(space + 1)).isPresent() ? header.substring(0, space) : header;
    }
}
