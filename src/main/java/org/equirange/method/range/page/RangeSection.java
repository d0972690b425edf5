package org.equirange.method.range.page;

import static java.util.stream.Collectors.joining;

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
    private static final int NAMED_DECISIVE = 20;

    public void write() {
        Rule rule = method.rule();
        boolean given = method.options().given().isPresent();
        section.aside((given
                                ? "The range is given in the study."
                                : "Range: " + rule.convention(found.n()) + ". Source: " + rule.source() + "."
                                        + (report.audience() == Audience.TERMINAL ? " " + rule.checked() : ""))
                        + method.indicator()
                                .formula()
                                .map(formula -> " Indicator: "
                                        + (formula.profit().key() + " / "
                                                        + formula.baseLabel(report.asTested(test), test.year()))
                                                .replace('_', ' ')
                                        + ". The controlled side is "
                                        + method.controlled().key() + ".")
                                .orElse(""))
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
            new SearchSection(report, test, method.indicator(), section).write();
        }
    }

    private String periods() {
        return "Tested period: " + method.judged(test.year()).label()
                + report.asTested(test)
                        .year(test.year())
                        .flatMap(FirmYear::periodEnd)
                        .map(end -> ", ending on " + end)
                        .orElse(", whose year end is not given")
                + "."
                + found.comparables()
                        .map(comparables -> " The comparables' period: "
                                + comparables.period().label()
                                + comparables
                                        .used()
                                        .filter(used -> !used.equals(comparables.period()))
                                        .map(used -> ", of which they have " + used.label())
                                        .orElse("")
                                + ".")
                        .orElse("");
    }

    private void years() {
        Table table = new Table("Results by year", "Year", "Comparables", "Lower", "Median", "Upper", "Tested firm");
        boolean several = found.years().size() > 1;
        if (several) {
            found.years()
                    .forEach(year -> row(
                            table,
                            Table.Emphasis.PLAIN,
                            label(new Period(year.year(), year.year())),
                            year.n(),
                            year.range(),
                            year.testedValue()));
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
        table.marked(
                emphasis,
                label,
                TableCell.amount(Optional.of((double) n)
                        .filter(count -> method.options().given().isEmpty())),
                RangeCells.of(method.indicator(), range),
                TableCell.of(tested, method.indicator()::show));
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
            found.period()
                    .years()
                    .forEach(year -> method.indicator()
                            .formula()
                            .orElseThrow()
                            .ratio(firm, year)
                            .ifPresent(ratio -> years.add(Figures.percent(
                                            WorkingCapital.of(firm, year).orElseThrow() / ratio.base())
                                    + " in " + year + " (interest "
                                    + Figures.percent(capital.rateFor(year).orElseThrow()) + ")")));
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
        List<String> named = firmness.decisive().stream().limit(NAMED_DECISIVE).toList();
        int decisive = firmness.decisiveCount();
        section.heading("How firm the verdict is")
                .list(List.of(
                        "The tested firm lies "
                                + method.indicator()
                                        .show(Math.abs(firmness.distance()))
                                        .replace("%", " percentage points")
                                + (found.verdict() == Verdict.WITHIN ? " inside" : " outside")
                                + " the nearer end of the range.",
                        decisive == 0
                                ? "Striking out any one comparable does not reverse the verdict."
                                : "Striking out "
                                        + (decisive == 1
                                                ? "this comparable"
                                                : "any one of " + Figures.count(decisive, "comparable"))
                                        + " changes the verdict: " + String.join(", ", named)
                                        + (decisive > named.size() ? " and others." : "."),
                        firmness.reversing().isEmpty()
                                ? "Percentiles of types 2, 6 and 7 give the same verdict."
                                : firmness.reversing().stream()
                                        .map(type -> type.key().replace('-', ' '))
                                        .collect(joining(", ", "The verdict changes with percentiles of ", ".")),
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
