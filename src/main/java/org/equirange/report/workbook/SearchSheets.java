package org.equirange.report.workbook;

import java.util.List;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Figures;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.MatrixRow;

/** The record of each search: its funnel and its accept/reject matrix. */
final class SearchSheets {
    private static final int MAX_ROWS = 15_000;

    private SearchSheets() {}

    static Worksheet funnel(ReportModel report) {
        Worksheet sheet = new Worksheet(
                "Search",
                "Search for comparables",
                Worksheet.numbers("Test", 6),
                Worksheet.words("Tested firm", 14),
                Worksheet.numbers("Step", 6),
                Worksheet.words("Screen", 64),
                Worksheet.numbers("Removed", 11),
                Worksheet.numbers("Remaining", 11));
        sheet.note("A firm leaves at the first screen that it fails."
                + (report.detailed().size() < report.tests().size()
                        ? " funnel.csv has the tests that are not shown here."
                        : ""));
        sheet.filter();
        for (ReportedTest test : report.detailed()) {
            int number = 0;
            for (FunnelStep step : test.funnel()) {
                sheet.row()
                        .whole(test.number())
                        .text(test.tested())
                        .whole(number++)
                        .text(Audience.PAGE.label(step.criterion()), Style.PROSE)
                        .number((double) step.removed(), Style.AMOUNT);
                sheet.number((double) step.remaining(), Style.AMOUNT);
            }
        }
        return sheet;
    }

    static Worksheet matrix(ReportModel report) {
        Worksheet sheet = new Worksheet(
                "Matrix",
                "Accept/reject matrix",
                Worksheet.numbers("Test", 6),
                Worksheet.words("Tested firm", 14),
                Worksheet.words("Candidate", 14),
                Worksheet.words("Name", 34),
                Worksheet.words("Decision", 10),
                Worksheet.words("Reason", 64),
                Worksheet.numbers("Value", 10),
                Worksheet.words("Flag", 6),
                Worksheet.words("Code", 14),
                Worksheet.words("Overrides", 14),
                Worksheet.words("Reviewer", 14),
                Worksheet.words("Date", 11),
                Worksheet.words("Source", 30));
        sheet.filter();
        int room = MAX_ROWS;
        boolean whole = report.detailed().size() == report.tests().size();
        for (ReportedTest test : report.detailed()) {
            Style style = test.figures()
                    .map(figures -> LiveResult.style(figures.indicator()))
                    .orElse(Style.RATIO);
            List<MatrixRow> rows =
                    test.matrix().subList(0, Math.min(room, test.matrix().size()));
            for (MatrixRow row : rows) {
                Decision decision = row.decision();
                sheet.row()
                        .whole(test.number())
                        .text(test.tested())
                        .text(decision.firmId())
                        .text(decision.name())
                        .text(decision.accepted() ? "Accepted" : "Rejected")
                        .text(decision.reason())
                        .maybe(decision.value().stream().boxed().findAny(), style)
                        .text(row.isNew() ? "new" : "");
                decision.review()
                        .ifPresent(review -> sheet.text(review.code())
                                .text(review.overridesInWords())
                                .text(review.reviewer())
                                .text(review.date())
                                .text(review.url()));
            }
            room -= rows.size();
            whole &= test.wholeMatrix() && rows.size() == test.matrix().size();
        }
        String cut = " Only " + Figures.count(MAX_ROWS - room, "row") + " are shown; comparables.csv has them all.";
        sheet.note(
                "Each candidate's decision and its reason, as run. To strike out a comparable, use the Comparables sheet."
                        + (whole ? "" : cut));
        return sheet;
    }
}
