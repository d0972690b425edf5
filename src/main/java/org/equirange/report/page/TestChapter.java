package org.equirange.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.store.results.TestTables;
import org.equirange.store.table.Row;

/** One test in full. */
final class TestChapter {
    private static final int MOST_CANDIDATES = 320;

    private final ReportModel report;
    private final ReportedTest exhibit;
    private final Content chapter;

    private TestChapter(ReportModel report, ReportedTest exhibit) {
        this.report = report;
        this.exhibit = exhibit;
        chapter = new Content();
    }

    static Content of(ReportModel report, ReportedTest exhibit) {
        TestChapter test = new TestChapter(report, exhibit);
        test.chapter.lead(exhibit.conclusion()).warn(exhibit.test().text("warnings"));
        if (exhibit.figure("tested_value").isPresent()) {
            test.range(exhibit.rangeMethod().orElseThrow(), exhibit.range().orElseThrow());
        } else if (exhibit.range().isEmpty()) {
            RewardTables.add(report, exhibit, test.chapter);
        }
        return test.chapter;
    }

    private void range(RangeMethod method, Row range) {
        Indicator indicator = method.indicator();
        chapter.aside("Range: " + range.text("convention") + ". Source: " + range.text("rule_source") + "."
                + indicator
                        .formula()
                        .map(formula -> " Indicator: "
                                + (formula.profit().key() + " / " + formula.baseLabel()).replace('_', ' ')
                                + ". The controlled side is "
                                + method.controlled().key() + ".")
                        .orElse(""));
        years(method, range);
        if (range.get("unadjusted_lower") != null) {
            comparability(method, range);
        }
        if (range.get("distance") != null) {
            firmness(method, range);
        }
        Optional<ReportedTest> twin = report.detailed().stream()
                .filter(other -> other.number() < exhibit.number() && isSameSearch(other))
                .findFirst();
        if (twin.isPresent()) {
            chapter.heading("Search and comparables")
                    .say(
                            "The search, the accept/reject matrix and the picture of risk against return are those of test "
                                    + twin.get().number() + ".");
            return;
        }
        riskAndReturn();
        funnel(indicator);
        matrix(indicator);
    }

    private void years(RangeMethod method, Row range) {
        Table table = new Table("Results by year", "Year", "Comparables", "Lower", "Median", "Upper", "Tested firm");
        List<Row> years = report.rows(TestTables.YEARS, exhibit);
        List<Row> rows = new ArrayList<>(years.size() > 1 ? years : List.of());
        rows.add(range);
        for (Row row : rows) {
            boolean judged = row.equals(range);
            Function<String, TableCell> figure = column -> TableCell.of(row.number(column), method.indicator()::show);
            table.marked(
                    judged ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                    judged && years.size() > 1
                            ? method.period(exhibit.year()).label() + ", "
                                    + method.averaging().key()
                                    + (method.testedOn() == RangeMethod.TestedOn.YEAR
                                            ? "; tested firm in " + exhibit.year()
                                            : "")
                            : row.text("year"),
                    TableCell.amount(row.number("n")),
                    figure.apply("lower"),
                    figure.apply("median"),
                    figure.apply("upper"),
                    figure.apply("tested_value"));
        }
        chapter.table(table);
    }

    private void comparability(RangeMethod method, Row range) {
        WorkingCapital capital = method.workingCapital().orElse(null);
        chapter.heading(capital == null ? "Adjustment for risk" : "Working-capital adjustment");
        if (capital == null) {
            chapter.say(
                    "Each comparable's return on equity is moved by the tested firm's price of risk times the difference between their volatilities.");
        } else {
            Firm firm = report.firm(exhibit.tested()).orElseThrow();
            List<String> years = new ArrayList<>();
            method.period(exhibit.year())
                    .years()
                    .forEach(year -> method.indicator()
                            .formula()
                            .orElseThrow()
                            .ratio(firm, year)
                            .ifPresent(ratio -> years.add(Figures.percent(
                                            WorkingCapital.of(firm, year).orElseThrow() / ratio.base())
                                    + " in " + year + " (interest "
                                    + Figures.percent(capital.rateFor(year).orElseThrow()) + ")")));
            chapter.say(
                    "Each comparable is moved, year by year, by the interest on the difference between the tested firm's working capital and its own. The tested firm's receivables and inventory less payables, as a share of the indicator's base, were "
                            + String.join(", ", years) + ".");
        }
        Table table = new Table("", "Range", "Lower", "Median", "Upper", "Verdict");
        for (String stage : List.of("unadjusted_", "")) {
            Function<String, TableCell> figure =
                    column -> TableCell.of(range.number(stage + column), method.indicator()::show);
            table.row(
                    stage.isEmpty() ? "After adjustment" : "Before adjustment",
                    figure.apply("lower"),
                    figure.apply("median"),
                    figure.apply("upper"),
                    Words.capital(range.text(stage + "verdict").toLowerCase(Locale.ROOT)));
        }
        chapter.table(table);
    }

    private void firmness(RangeMethod method, Row range) {
        Function<String, String> show = column -> method.indicator().show(range.require(column));
        double distance = range.require("distance");
        long decisive = range.whole("decisive_count");
        String reversing = range.text("reversing_conventions").replace('-', ' ');
        chapter.heading("How firm the verdict is")
                .list(List.of(
                        "The tested firm lies "
                                + method.indicator().show(Math.abs(distance)).replace("%", " percentage points")
                                + (range.text("verdict").equals(Verdict.WITHIN.name()) ? " inside" : " outside")
                                + " the nearer end of the range.",
                        decisive == 0
                                ? "Striking out any one comparable does not reverse the verdict."
                                : "Striking out "
                                        + (decisive == 1
                                                ? "this comparable"
                                                : "any one of " + Figures.count(decisive, "comparable"))
                                        + " changes the verdict: " + range.text("decisive_firms")
                                        + (decisive
                                                        > range.text("decisive_firms")
                                                                .split(", ", -1)
                                                                .length
                                                ? " and others."
                                                : "."),
                        reversing.isEmpty()
                                ? "Percentiles of types 2, 6 and 7 give the same verdict."
                                : "The verdict changes with percentiles of " + reversing + ".",
                        "The verdict held in "
                                + Figures.number(100 * range.require("bootstrap_agreement")) + "% of "
                                + Figures.count(Firmness.DRAWS, "resample")
                                + " of the comparables. The 95% interval of the lower end is "
                                + show.apply("lower_ci_low") + " to " + show.apply("lower_ci_high")
                                + ", and of the upper end " + show.apply("upper_ci_low") + " to "
                                + show.apply("upper_ci_high") + "."));
    }

    private void riskAndReturn() {
        Valuation tested = report.valuer().valueAt(report.firm(exhibit.tested()).orElseThrow(), exhibit.year());
        chapter.heading("Risk against return");
        RangeCharts.riskAndReturn(report, exhibit, tested)
                .ifPresentOrElse(
                        chart -> chapter.say("The tested firm earned "
                                        + Figures.percent(tested.returnOnEquity()
                                                .orElseThrow()
                                                .mean()) + " a year on its equity; its risk requires "
                                        + Figures.percent(tested.requiredRoe().orElseThrow()) + ".")
                                .chart(chart),
                        () -> chapter.say("There is no required return to draw: it needs a price of risk and "
                                + report.valuer().assumptions().window().minYears()
                                + " years of the tested firm's net income and positive opening equity."));
    }

    private void funnel(Indicator indicator) {
        Table table = new Table("Search funnel", "Step", "Screen", "Removed", "Remaining");
        for (Row step : report.rows(TestTables.FUNNEL, exhibit)) {
            table.row(
                    TableCell.plain(step.whole("step")),
                    Labels.screen(step.text("screen"), indicator),
                    TableCell.amount(step.number("removed").filter(removed -> step.whole("step") > 0)),
                    TableCell.amount(step.number("remaining")));
        }
        chapter.table(table);
    }

    private void matrix(Indicator indicator) {
        boolean adjusted = exhibit.matrix().stream().anyMatch(row -> row.get("unadjusted_value") != null);
        Table table = adjusted
                ? new Table("Accept/reject matrix", "Firm", "Name", "Decision", "Reason", "Unadjusted", "Adjusted")
                : new Table("Accept/reject matrix", "Firm", "Name", "Decision", "Reason", "Value");
        List<Row> shown = exhibit.matrix().stream()
                .sorted(Comparator.comparingInt(row -> row.flag("accepted") ? 0 : isOtherIndustry(row) ? 2 : 1))
                .limit(MOST_CANDIDATES)
                .toList();
        for (Row row : shown) {
            List<Object> cells = new ArrayList<>(List.of(
                    row.text("firm_id"),
                    row.text("name"),
                    !row.flag("accepted") ? "Rejected" : row.text("flag").isEmpty() ? "Accepted" : "Accepted (new)",
                    row.text("reason")));
            if (adjusted) {
                cells.add(TableCell.of(row.number("unadjusted_value"), indicator::show));
            }
            cells.add(TableCell.of(row.number("value"), indicator::show));
            table.marked(isOtherIndustry(row) ? Table.Emphasis.SCREEN_ONLY : Table.Emphasis.PLAIN, cells.toArray());
        }
        chapter.table(table);
        boolean whole =
                exhibit.wholeMatrix() && shown.size() == exhibit.matrix().size();
        chapter.aside(((whole
                                ? ""
                                : "Shown are " + Figures.count(shown.size(), "candidate")
                                        + ", the accepted first; comparables.csv has the rest. ")
                        + (shown.stream().anyMatch(TestChapter::isOtherIndustry)
                                ? "In print, firms rejected for their industry are left to comparables.csv."
                                : ""))
                .strip());
    }

    private boolean isSameSearch(ReportedTest other) {
        return exhibit.wholeMatrix()
                && other.wholeMatrix()
                && other.year() == exhibit.year()
                && other.tested().equals(exhibit.tested())
                && isSame(
                        report.rows(TestTables.FUNNEL, other),
                        report.rows(TestTables.FUNNEL, exhibit),
                        "screen",
                        "removed")
                && isSame(other.matrix(), exhibit.matrix(), "firm_id", "reason", "value");
    }

    private static boolean isSame(List<Row> some, List<Row> others, String... columns) {
        return some.size() == others.size()
                && Stream.of(columns)
                        .allMatch(column -> IntStream.range(0, some.size())
                                .allMatch(i -> Objects.equals(
                                        some.get(i).get(column), others.get(i).get(column))));
    }

    private static boolean isOtherIndustry(Row candidate) {
        return candidate.text("reason").startsWith("Industry ");
    }
}
