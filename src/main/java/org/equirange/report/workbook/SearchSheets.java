package org.equirange.report.workbook;

import java.util.List;
import org.equirange.panel.Figures;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Worksheet;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** The record of each search: its funnel and its accept/reject matrix. */
final class SearchSheets {
    private static final int MOST_ROWS = 15_000;

    private SearchSheets() {}

    static Worksheet funnel(ReportModel report) {
        Worksheet tab = new Worksheet(
                "Search",
                "Search for comparables",
                Worksheet.numbers("Test", 6),
                Worksheet.words("Tested firm", 14),
                Worksheet.numbers("Step", 6),
                Worksheet.words("Screen", 64),
                Worksheet.numbers("Removed", 11),
                Worksheet.numbers("Remaining", 11));
        tab.note("A firm leaves at the first screen that it fails."
                + (report.detailed().size() < report.tests().size()
                        ? " funnel.csv has the tests that are not shown here."
                        : ""));
        tab.filter();
        for (ReportedTest exhibit : report.detailed()) {
            for (Row step : report.rows(TestTables.FUNNEL, exhibit)) {
                tab.row()
                        .whole(exhibit.number())
                        .text(exhibit.tested())
                        .whole(step.whole("step"))
                        .text(
                                Labels.screen(
                                        step.text("screen"),
                                        exhibit.rangeMethod().orElseThrow().indicator()),
                                Style.PROSE)
                        .maybe(step.number("removed"), Style.AMOUNT)
                        .maybe(step.number("remaining"), Style.AMOUNT);
            }
        }
        return tab;
    }

    static Worksheet matrix(ReportModel report) {
        Worksheet tab = new Worksheet(
                "Matrix",
                "Accept/reject matrix",
                Worksheet.numbers("Test", 6),
                Worksheet.words("Tested firm", 14),
                Worksheet.words("Candidate", 14),
                Worksheet.words("Name", 34),
                Worksheet.words("Decision", 10),
                Worksheet.words("Reason", 64),
                Worksheet.numbers("Value", 10),
                Worksheet.words("Flag", 6));
        tab.filter();
        int room = MOST_ROWS;
        boolean whole = report.detailed().size() == report.tests().size();
        for (ReportedTest exhibit : report.detailed()) {
            Style style = exhibit.rangeMethod()
                    .map(method -> RangeSheet.style(method.indicator()))
                    .orElse(Style.RATIO);
            List<Row> rows =
                    exhibit.matrix().subList(0, Math.min(room, exhibit.matrix().size()));
            for (Row row : rows) {
                tab.row()
                        .whole(exhibit.number())
                        .text(exhibit.tested())
                        .text(row.text("firm_id"))
                        .text(row.text("name"))
                        .text(row.flag("accepted") ? "Accepted" : "Rejected")
                        .text(row.text("reason"))
                        .maybe(row.number("value"), style)
                        .text(row.text("flag"));
            }
            room -= rows.size();
            whole &= exhibit.wholeMatrix() && rows.size() == exhibit.matrix().size();
        }
        tab.note(
                "Each candidate's decision and its reason, as run. To strike out a comparable, use the Comparables sheet."
                        + (whole
                                ? ""
                                : " Only " + Figures.count(MOST_ROWS - room, "row")
                                        + " are shown; comparables.csv has them all."));
        return tab;
    }
}
