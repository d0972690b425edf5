package org.equirange.method.range.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.Decision;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.ValuationSheet;
import org.equirange.study.Calculation;

/** The accepted comparables of each live test, where an auditor can strike one out. */
final class ComparableSheet {
    /**
     * The values that count, over the period and in the tested year, with the tested firm's own cells.
     *
     * @param plain the values before matching on risk, where the test asks for it
     */
    record Values(
            List<Formula> overPeriod,
            List<Formula> inYear,
            Formula testedValue,
            SortedMap<Integer, IndicatorSheet.Annual> judged,
            List<Formula> plain) {}

    private final Worksheet sheet = new Worksheet(
            "Comparables",
            "Accepted comparables",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Tested firm", 12),
            Worksheet.words("Comparable", 12),
            Worksheet.words("Name", 34),
            Worksheet.numbers("Include", 8),
            Worksheet.numbers("Before adjustment", 12),
            Worksheet.numbers("Over the period", 12),
            Worksheet.numbers("Counted: period", 12),
            Worksheet.numbers("Counted: tested year", 12));
    private final ReportModel report;
    private final IndicatorSheet indicators;
    private final ValuationSheet valuations;
    private final RiskSheet risks;

    ComparableSheet(ReportModel report, IndicatorSheet indicators, ValuationSheet valuations, RiskSheet risks) {
        this.risks = risks;
        this.report = report;
        this.indicators = indicators;
        this.valuations = valuations;
        sheet.note(
                "Set Include to no to strike a comparable out of one test: its range, verdict and adjustment move on the Ranges and Summary sheets. Do not sort these rows, since each test reads its own block. A test that matches on risk lists all its comparables here, and the Risk sheet picks those that count.");
    }

    Worksheet sheet() {
        return sheet;
    }

    /** In a contract mark-up, {@code asMarkup} turns a return on equity into the mark-up. */
    Values add(ReportedTest test, Firm tested, Optional<UnaryOperator<Formula>> asMarkup) {
        UnaryOperator<Formula> convert = asMarkup.orElse(UnaryOperator.identity());
        List<RiskSheet.Candidate> candidates = new ArrayList<>();
        RangeMethod method = test.method(RangeMethod.class);
        Indicator indicator = method.indicator();
        Style style = LiveResult.style(indicator);
        int lag = test.found(RangeFinding.class).lag();
        IndicatorSheet.PooledIndicator own = indicator.formula().isPresent() ? indicators.tested(test, tested) : null;
        List<Formula> overPeriod = new ArrayList<>();
        List<Formula> inYear = new ArrayList<>();
        report.load(test.beforeMatching());
        for (Decision row : test.beforeMatching()) {
            Firm firm = report.firm(row.firmId()).orElseThrow();
            Formula included = sheet.row()
                    .whole(test.number())
                    .text(tested.id())
                    .text(firm.id())
                    .text(row.name())
                    .yesOrNo();
            Formula value;
            IndicatorSheet.Annual last = null;
            if (own == null) {
                value = sheet.skip(1).formula(valued(indicator, cells(test, firm, lag)), style);
            } else {
                Optional<Formula> shift = indicator == Indicator.RISK_ADJUSTED_ROE
                        ? Optional.of(riskShift(cells(test, tested, 0), cells(test, firm, lag)))
                        : Optional.empty();
                IndicatorSheet.PooledIndicator pooled = indicators.comparable(test, firm, own, shift);
                if (row.unadjusted().isPresent()) {
                    sheet.formula(pooled.average(method.averaging(), false), style);
                } else {
                    sheet.skip(1);
                }
                value = sheet.formula(convert.apply(pooled.average(method.averaging(), true)), style);
                last = pooled.years().get(test.year());
            }
            overPeriod.add(sheet.formula(Formula.when(included, value, Formula.BLANK), style));
            inYear.add(sheet.formula(
                    last == null ? Formula.BLANK : Formula.when(included, convert.apply(last.moved()), Formula.BLANK),
                    style));
            candidates.add(new RiskSheet.Candidate(
                    firm, included, overPeriod.get(candidates.size()), inYear.get(candidates.size())));
        }
        if (own == null) {
            return new Values(
                    overPeriod, inYear, valued(indicator, cells(test, tested, 0)), new TreeMap<>(), List.of());
        }
        IndicatorSheet.PooledIndicator judged = method.testedOn() == RangeMethod.TestedOn.YEAR
                ? new IndicatorSheet.PooledIndicator(own.years().tailMap(test.year()), own.capital())
                : own;
        RiskSheet.Matched counted = test.found(RangeFinding.class).riskMatch().isPresent()
                ? risks.add(test, tested, candidates)
                : new RiskSheet.Matched(overPeriod, inYear, List.of());
        Formula testedValue = judged.average(method.averaging(), false);
        return new Values(counted.overPeriod(), counted.inYear(), testedValue, judged.years(), counted.plain());
    }

    private static Formula riskShift(ValuationSheet.ValuationCells tested, ValuationSheet.ValuationCells comparable) {
        return tested.result().alpha().times(tested.roeVolatility().minus(comparable.roeVolatility()));
    }

    private static Formula valued(Indicator indicator, ValuationSheet.ValuationCells cells) {
        return indicator == Indicator.ERP
                ? cells.result().erp()
                : cells.result().costOfEquity();
    }

    private ValuationSheet.ValuationCells cells(ReportedTest test, Firm firm, int lag) {
        return valuations.cells(
                report.run().study().calculation() == Calculation.V1
                        ? report.valuer().value(firm)
                        : report.valuer().valueAt(firm, test.year() - lag));
    }
}
