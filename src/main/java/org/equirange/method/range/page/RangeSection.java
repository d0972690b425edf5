package org.equirange.method.range.page;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.stats.Interval;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.panel.FirmYear;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.Firmness;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;

/** The working of a range test: its years, its adjustments for comparability, and how firm the verdict is. */
public record RangeSection(
        ReportModel report, ReportedTest test, RangeMethod method, RangeFinding found, Content section) {
    private static final int MAX_DECISIVE_NAMED = 20;

    public void write() {
        Rule rule = method.rule();
        boolean given = method.options().given().isPresent();
        String checked = report.audience() == Audience.TERMINAL ? " " + rule.checked() : "";
        String source = "Range: " + rule.convention(found.n()) + ". Source: " + rule.source() + "." + checked;
        String indicator = method.indicator().formula().map(this::definition).orElse("");
        section.aside((given ? "The range is given in the study." : source) + indicator)
                .aside(periods());
        years();
        section.addAll(OutlookSection.of(test));
        new RiskSection(report, test, method, found, section).write();
        found.unadjusted().ifPresent(this::comparability);
        found.firmness().ifPresent(this::firmness);
        if (found.firmness().isPresent() && found.riskMatch().isPresent()) {
            section.aside(
                    "These checks hold the matched comparables fixed. If one is rejected, the others are matched again, and another may take its place.");
        }
        if (!given) {
            new SearchSection(report, test, method, found, section).write();
        }
    }

    private String definition(Indicator.Formula formula) {
        String ratio = formula.profit().key() + " / " + formula.baseLabel(report.asTested(test), test.year());
        return " Indicator: " + ratio.replace('_', ' ') + ". The controlled side is "
                + method.controlled().key() + ".";
    }

    private String periods() {
        Optional<LocalDate> end = report.asTested(test).year(test.year()).flatMap(FirmYear::periodEnd);
        String tested = "Tested period: "
                + found.testedYears(method.judged(test.year())).label()
                + end.map(date -> ", ending on " + date).orElse(", whose year end is not given") + ".";
        if (found.comparables().isEmpty()) {
            return tested;
        }
        Period theirs = found.comparables().get().period();
        Period used = found.comparables().get().used().orElse(theirs);
        return tested + " The comparables' period: " + theirs.label()
                + (used.equals(theirs) ? "" : ", of which they have " + used.label()) + ".";
    }

    private void years() {
        Table table = new Table("Results by year", "Year", "Comparables", "Lower", "Median", "Upper", "Tested firm");
        boolean several = found.years().size() > 1;
        if (several) {
            for (RangeFinding.Year year : found.years()) {
                String label = label(new Period(year.year(), year.year()));
                row(table, Table.Emphasis.PLAIN, label, year.n(), year.range(), year.testedValue());
            }
        }
        String label = several
                ? label(found.period()) + ", " + method.averaging().key()
                        + (method.testedOn() == RangeMethod.TestedOn.YEAR ? "; tested firm in " + test.year() : "")
                : label(found.period());
        row(table, Table.Emphasis.TOTAL, label, found.n(), found.range(), Optional.of(found.testedValue()));
        section.table(table);
    }

    private String label(Period tested) {
        return tested.label()
                + (found.lag() == 0
                        ? ""
                        : " against " + tested.plus(-found.lag()).label());
    }

    private void row(
            Table table, Table.Emphasis emphasis, String label, int n, Optional<Range> range, Optional<Double> tested) {
        TableCell count = method.options().given().isPresent() ? TableCell.MISSING : TableCell.amount(n);
        Indicator indicator = method.indicator();
        table.marked(emphasis, label, count, RangeCells.of(indicator, range), TableCell.of(tested, indicator::show));
    }

    private void comparability(Range unadjusted) {
        WorkingCapital capital = method.workingCapital().orElse(null);
        if (capital == null) {
            section.heading("The move for risk")
                    .say(
                            "Each comparable's return on equity is moved by the tested firm's price of risk times the difference between their volatilities.");
        } else {
            Firm firm = report.asTested(test);
            List<String> years = new ArrayList<>();
            Indicator.Formula formula = method.indicator().formula().orElseThrow();
            for (int year : found.period().years().toArray()) {
                formula.ratio(firm, year).ifPresent(ratio -> {
                    double share = WorkingCapital.of(firm, year).orElseThrow() / ratio.base();
                    double rate = capital.rateFor(year).orElseThrow();
                    years.add(Figures.percent(share) + " in " + year + " (interest " + Figures.percent(rate) + ")");
                });
            }
            section.heading("Working-capital adjustment")
                    .say(
                            "Each comparable is moved, year by year, by the interest on the difference between the tested firm's working capital and its own. The tested firm's receivables and inventory less payables, as a share of the indicator's base, were "
                                    + String.join(", ", years) + ".");
        }
        Table table = new Table("", "Range", "Lower", "Median", "Upper", "Verdict");
        BiConsumer<String, Range> row = (label, range) -> table.row(
                label,
                RangeCells.of(method.indicator(), Optional.of(range)),
                Vocabulary.verdict(range.place(found.testedValue())));
        String move = capital == null ? "the move" : "adjustment";
        row.accept("Before " + move, unadjusted);
        row.accept("After " + move, found.range().orElseThrow());
        section.table(table);
    }

    private void firmness(Firmness firmness) {
        List<String> named =
                firmness.decisive().stream().limit(MAX_DECISIVE_NAMED).toList();
        int decisive = firmness.decisiveCount();
        String distance = method.indicator().show(Math.abs(firmness.distance()));
        String which = decisive == 1 ? "this comparable" : "any one of " + Figures.count(decisive, "comparable");
        String types = firmness.reversing().stream()
                .map(type -> type.key().replace('-', ' '))
                .collect(joining(", "));
        section.heading("How firm the verdict is")
                .list(List.of(
                        "The tested firm lies " + distance.replace("%", " percentage points")
                                + (found.verdict() == Verdict.WITHIN ? " inside" : " outside")
                                + " the nearer end of the range.",
                        decisive == 0
                                ? "Striking out any one comparable does not reverse the verdict."
                                : "Striking out " + which + " changes the verdict: " + String.join(", ", named)
                                        + (decisive > named.size() ? " and others." : "."),
                        types.isEmpty()
                                ? "Percentiles of types 2, 6 and 7 give the same verdict."
                                : "The verdict changes with percentiles of " + types + ".",
                        "The verdict held in " + Figures.number(100 * firmness.agreement()) + "% of "
                                + Figures.count(Firmness.DRAWS, "bootstrap resample")
                                + " of the comparables. The 95% interval of the lower end is "
                                + show(firmness.lowerEnd()) + ", and of the upper end " + show(firmness.upperEnd())
                                + "."));
    }

    private String show(Interval interval) {
        return method.indicator().show(interval.low()) + " to "
                + method.indicator().show(interval.high());
    }
}
