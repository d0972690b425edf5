package org.equirange.method.range.page;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.FunnelStep;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.store.results.MatrixRow;

/** The part of a range test's section on its search: the funnel and the accept/reject matrix. */
record SearchSection(ReportModel report, ReportedTest test, RangeMethod method, RangeFinding found, Content section) {
    private static final int MAX_CANDIDATES = 320;
    private static final int MAX_IN_A_TERMINAL = 30;

    void write() {
        if (report.audience() == Audience.TERMINAL) {
            funnel();
            review();
            comparables();
            return;
        }
        Optional<ReportedTest> twin = report.detailed().stream()
                .filter(other -> other.number() < test.number() && isSameSearch(other))
                .findFirst();
        if (twin.isPresent()) {
            section.heading("Search and comparables")
                    .say(
                            "The search, the accept/reject matrix and the picture of risk against return are those of test "
                                    + twin.get().number() + ".");
            return;
        }
        riskAndReturn();
        funnel();
        review();
        matrix();
    }

    private void riskAndReturn() {
        Valuation tested = report.valuer().valueAt(report.firm(test.tested()).orElseThrow(), test.year());
        if (!tested.hasFigures() || found.riskMatch().isPresent()) {
            return;
        }
        RangeCharts.riskAndReturn(report, test, tested)
                .ifPresent(chart -> section.heading("Risk against return")
                        .say("The tested firm earned "
                                + Figures.percent(
                                        tested.returnOnEquity().orElseThrow().mean())
                                + " a year on its equity. As a cross-check, by Lutz's price of risk its volatility requires "
                                + Figures.percent(tested.requiredRoe().orElseThrow()) + ".")
                        .chart(chart));
    }

    private void funnel() {
        Table table = new Table("Search funnel", "Step", "Screen", "Removed", "Remaining");
        List<FunnelStep> steps = test.funnel();
        for (int i = 0; i < steps.size(); i++) {
            FunnelStep step = steps.get(i);
            table.row(
                    TableCell.plain(i),
                    report.audience().label(step.criterion()),
                    i == 0 ? TableCell.MISSING : TableCell.amount((double) step.removed()),
                    TableCell.amount((double) step.remaining()));
        }
        section.table(table);
    }

    private void review() {
        List<Decision> reviewed = test.decisions().stream()
                .filter(decision -> decision.review().isPresent())
                .toList();
        if (report.audience() == Audience.PAGE) {
            Table table = new Table(
                    "The review", "Firm", "Decision", "Code", "Reason", "Overrides", "Reviewer", "Date", "Source");
            reviewed.stream().limit(MAX_CANDIDATES).forEach(decision -> {
                Review review = decision.review().orElseThrow();
                table.row(
                        decision.firmId(),
                        !review.accepted() ? "Reject" : decision.accepted() ? "Accept" : "Accept, not applied",
                        review.code(),
                        review.reason(),
                        review.accepted() ? review.overridesInWords() : "",
                        review.reviewer(),
                        review.date(),
                        review.url());
            });
            section.table(table);
            if (reviewed.size() > MAX_CANDIDATES || (!test.wholeMatrix() && !reviewed.isEmpty())) {
                section.aside("This table may lack some decisions; comparables.csv has them all.");
            }
        }
        long unreviewed =
                found.comparables().map(RangeFinding.Comparables::unreviewed).orElse(0L);
        if (unreviewed > 0) {
            String leftOut = unreviewed == 1 ? ", and is left out." : ", and are left out.";
            section.aside(Figures.count(unreviewed, "candidate") + " passed the screens without a reviewer's decision"
                    + (method.search().reviewRequired() ? leftOut : "."));
        }
    }

    private void comparables() {
        if (test.n() > MAX_IN_A_TERMINAL) {
            section.aside("--json lists all " + Figures.count(test.n(), "comparable") + ", and those rejected.");
            return;
        }
        Indicator indicator = method.indicator();
        Table table = new Table("", "Comparable", "Name", indicator.key());
        test.accepted()
                .forEach(firm -> table.row(firm.firmId(), firm.name(), TableCell.of(firm.value(), indicator::show)));
        section.table(table);
    }

    private void matrix() {
        boolean adjusted = test.decisions().stream()
                .anyMatch(decision -> decision.unadjusted().isPresent());
        List<String> values = found.markup().isPresent()
                ? List.of("Return on equity", "Mark-up")
                : test.isCrossCheck() ? List.of("As reported", "Moved") : List.of("Unadjusted", "Adjusted");
        Stream<String> labels =
                Stream.concat(Stream.of("Name", "Decision", "Reason"), adjusted ? values.stream() : Stream.of("Value"));
        Table table = new Table("Accept/reject matrix", "Firm", labels);
        List<MatrixRow> shown = test.matrix().stream()
                .sorted(Comparator.comparingInt(row -> row.decision().accepted() ? 0 : isOtherIndustry(row) ? 2 : 1))
                .limit(MAX_CANDIDATES)
                .toList();
        for (MatrixRow row : shown) {
            Decision decision = row.decision();
            Stream<OptionalDouble> figures =
                    adjusted ? Stream.of(decision.unadjusted(), decision.value()) : Stream.of(decision.value());
            table.marked(
                    isOtherIndustry(row) ? Table.Emphasis.SCREEN_ONLY : Table.Emphasis.PLAIN,
                    decision.firmId(),
                    decision.name(),
                    !decision.accepted() ? "Rejected" : row.isNew() ? "Accepted (new)" : "Accepted",
                    report.audience().words(decision.ground()),
                    figures.map(figure -> TableCell.of(figure, method.indicator()::show)));
        }
        boolean whole = test.wholeMatrix() && shown.size() == test.matrix().size();
        String cut = "Shown are " + Figures.count(shown.size(), "candidate")
                + ", the accepted first; comparables.csv has the rest.";
        String inPrint = shown.stream().anyMatch(SearchSection::isOtherIndustry)
                ? "In print, firms rejected for their industry are left to comparables.csv."
                : "";
        section.table(table).aside(Sentences.paragraph(whole ? "" : cut, inPrint));
    }

    private boolean isSameSearch(ReportedTest other) {
        return test.wholeMatrix()
                && other.wholeMatrix()
                && other.year() == test.year()
                && other.tested().equals(test.tested())
                && other.funnel().equals(test.funnel())
                && other.decisions().equals(test.decisions());
    }

    private static boolean isOtherIndustry(MatrixRow candidate) {
        MessageCode code = candidate.decision().ground().code();
        return code == MessageCode.INDUSTRY_OTHER || code == MessageCode.INDUSTRY_EXCLUDED;
    }
}
