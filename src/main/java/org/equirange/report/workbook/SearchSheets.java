package org.equirange.report.workbook;

import java.util.List;
import org.equirange.panel.Figures;
import org.equirange.report.dossier.Dossier;
import org.equirange.report.dossier.Exhibit;
import org.equirange.report.dossier.Labels;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;
import org.equirange.store.Row;
import org.equirange.store.TestTables;

/** The record of each search: its funnel and its accept/reject matrix. */
final class SearchSheets {
    private static final int MOST_ROWS = 15_000;

    private SearchSheets() {}

    static Tab funnel(Dossier dossier) {
        Tab tab = new Tab(
                "Search",
                "Search for comparables",
                Tab.numbers("Test", 6),
                Tab.words("Tested firm", 14),
                Tab.numbers("Step", 6),
                Tab.words("Screen", 64),
                Tab.numbers("Removed", 11),
                Tab.numbers("Remaining", 11));
        tab.note("A firm leaves at the first screen that it fails."
                + (dossier.detailed().size() < dossier.tests().size()
                        ? " funnel.csv has the tests that are not shown here."
                        : ""));
        tab.filter();
        for (Exhibit exhibit : dossier.detailed()) {
            for (Row step : dossier.rows(TestTables.FUNNEL, exhibit)) {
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

    static Tab matrix(Dossier dossier) {
        Tab tab = new Tab(
                "Matrix",
                "Accept/reject matrix",
                Tab.numbers("Test", 6),
                Tab.words("Tested firm", 14),
                Tab.words("Candidate", 14),
                Tab.words("Name", 34),
                Tab.words("Decision", 10),
                Tab.words("Reason", 64),
                Tab.numbers("Value", 10),
                Tab.words("Flag", 6));
        tab.filter();
        int room = MOST_ROWS;
        boolean whole = dossier.detailed().size() == dossier.tests().size();
        for (Exhibit exhibit : dossier.detailed()) {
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
