package org.equirange.report.workbook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.dossier.Dossier;
import org.equirange.report.dossier.Exhibit;
import org.equirange.report.xlsx.Calc;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;
import org.equirange.store.Row;

/** The accepted comparables of each live test, where an auditor can strike one out. */
final class ComparableSheet {
    /** The values that count, over the period and in the tested year, with the tested firm's own cells. */
    record Entries(
            CellRange overPeriod,
            CellRange inYear,
            Calc testedValue,
            SortedMap<Integer, IndicatorSheet.Annual> judged) {}

    private final Tab tab = new Tab(
            "Comparables",
            "Accepted comparables",
            Tab.numbers("Test", 5),
            Tab.words("Tested firm", 12),
            Tab.words("Comparable", 12),
            Tab.words("Name", 34),
            Tab.numbers("Include", 8),
            Tab.numbers("Before adjustment", 12),
            Tab.numbers("Over the period", 12),
            Tab.numbers("Counted: period", 12),
            Tab.numbers("Counted: tested year", 12));
    private final Dossier dossier;
    private final IndicatorSheet indicators;
    private final ValuationSheet valuations;

    ComparableSheet(Dossier dossier, IndicatorSheet indicators, ValuationSheet valuations) {
        this.dossier = dossier;
        this.indicators = indicators;
        this.valuations = valuations;
        tab.note(
                "Set Include to no to strike a comparable out of one test: its range, verdict and adjustment move on the Ranges and Summary sheets. Do not sort these rows, since each test reads its own block.");
    }

    Tab tab() {
        return tab;
    }

    Entries add(Exhibit exhibit) {
        RangeMethod method = exhibit.rangeMethod().orElseThrow();
        Indicator indicator = method.indicator();
        Style style = RangeSheet.style(indicator);
        Firm tested = dossier.firm(exhibit.tested()).orElseThrow();
        IndicatorSheet.Reading own = indicator.formula().isPresent() ? indicators.tested(exhibit, tested) : null;
        List<Calc> overPeriod = new ArrayList<>();
        List<Calc> inYear = new ArrayList<>();
        for (Row row : exhibit.accepted().stream()
                .sorted(Comparator.comparingDouble(row -> row.require("value")))
                .toList()) {
            Firm firm = dossier.firm(row.text("firm_id")).orElseThrow();
            Calc included = tab.row()
                    .whole(exhibit.number())
                    .text(tested.id())
                    .text(firm.id())
                    .text(row.text("name"))
                    .yesOrNo();
            Calc value;
            IndicatorSheet.Annual last = null;
            if (own == null) {
                value = tab.skip(1).formula(valued(indicator, firm), style);
            } else {
                IndicatorSheet.Reading reading =
                        indicators.comparable(exhibit, firm, own, riskShift(indicator, tested, firm));
                if (row.number("unadjusted_value").isPresent()) {
                    tab.formula(reading.average(method.averaging(), false), style);
                } else {
                    tab.skip(1);
                }
                value = tab.formula(reading.average(method.averaging(), true), style);
                last = reading.years().get(exhibit.year());
            }
            overPeriod.add(tab.formula(Calc.when(included, value, Calc.BLANK), style));
            inYear.add(tab.formula(last == null ? Calc.BLANK : Calc.when(included, last.moved(), Calc.BLANK), style));
        }
        if (own == null) {
            return new Entries(
                    new CellRange(overPeriod), new CellRange(inYear), valued(indicator, tested), new TreeMap<>());
        }
        IndicatorSheet.Reading judged = method.testedOn() == RangeMethod.TestedOn.YEAR
                ? new IndicatorSheet.Reading(own.years().tailMap(exhibit.year()), own.capital())
                : own;
        return new Entries(
                new CellRange(overPeriod),
                new CellRange(inYear),
                judged.average(method.averaging(), false),
                judged.years());
    }

    private Optional<Calc> riskShift(Indicator indicator, Firm tested, Firm firm) {
        if (indicator != Indicator.RISK_ADJUSTED_ROE) {
            return Optional.empty();
        }
        ValuationSheet.Cells own = cells(tested);
        return Optional.of(
                own.result().alpha().times(own.roeVolatility().minus(cells(firm).roeVolatility())));
    }

    private Calc valued(Indicator indicator, Firm firm) {
        ValuationSheet.Result result = cells(firm).result();
        return indicator == Indicator.ERP ? result.erp() : result.costOfEquity();
    }

    private ValuationSheet.Cells cells(Firm firm) {
        return valuations.cells(dossier.valuer().value(firm));
    }
}
