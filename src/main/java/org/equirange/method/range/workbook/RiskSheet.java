package org.equirange.method.range.workbook;

import static org.equirange.document.xlsx.Formula.BLANK;
import static org.equirange.document.xlsx.Formula.when;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Volatility;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.LiveResult;

/** Each comparable's volatility and rank, for the tests that match on risk, and whether that keeps it. */
final class RiskSheet {
    /** Coarse enough to hide a spreadsheet's rounding, so that firms which tie in the run tie here. */
    private static final int DECIMALS = 12;

    /** A comparable with its cells on the Comparables sheet. */
    record Candidate(Firm firm, Formula included, Formula value, Formula inYear) {}

    /** The values that count after matching, and those that count before it. */
    record Matched(List<Formula> overPeriod, List<Formula> inYear, List<Formula> plain) {}

    private final Worksheet sheet = new Worksheet(
            "Risk",
            "Matching on risk",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Comparable or step", 34),
            Worksheet.numbers("Volatility, or the step's value", 14),
            Worksheet.numbers("Rank", 8),
            Worksheet.numbers("Counted: period", 12),
            Worksheet.numbers("Counted: tested year", 12));

    private final Worksheet years = new Worksheet(
            "Volatilities",
            "Volatility of each firm's yearly indicator",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Firm", 12),
            Worksheet.numbers("Year", 6),
            Worksheet.numbers("Indicator", 12));

    private final IndicatorSheet indicators;
    private final Window window;

    RiskSheet(IndicatorSheet indicators, Window window) {
        this.indicators = indicators;
        this.window = window;
        sheet.note(
                "Volatility is the standard deviation of a firm's years on the Volatilities sheet. The included comparables are ranked by it from 0, and the max(10, n / 3) nearest to the rank sought are counted. With under 15, all count. Do not sort these rows.");
        years.note("Each firm's indicator before any adjustment, over the years that give its volatility.");
    }

    List<Worksheet> sheets() {
        return List.of(sheet, years);
    }

    Matched add(ReportedTest test, Firm tested, List<Candidate> comparables) {

        RangeMethod method = test.method(RangeMethod.class);
        Indicator.Formula formula = method.comparablesIndicator().formula().orElseThrow();
        Style spread = LiveResult.style(method.comparablesIndicator());
        Style style = LiveResult.style(method.indicator());
        int last = test.year() - test.found(RangeFinding.class).lag();
        Map<String, Double> asRun = new HashMap<>();
        comparables.forEach(candidate -> asRun.put(
                candidate.firm().id(),
                Volatility.of(candidate.firm(), formula, last, window).orElse(Double.MAX_VALUE)));
        // In the run's order, the row above wins a tie.
        List<Candidate> ranked = comparables.stream()
                .sorted(Comparator.<Candidate>comparingDouble(
                                candidate -> asRun.getOrDefault(candidate.firm().id(), 0.0))
                        .thenComparing(candidate -> candidate.firm().id()))
                .toList();
        List<Formula> volatilities = new ArrayList<>();
        for (Candidate candidate : ranked) {
            volatilities.add(row(test, candidate.firm().id())
                    .formula(when(candidate.included(), volatility(test, candidate.firm(), last), BLANK), spread));
        }
        CellRange all = new CellRange(volatilities);
        Formula n = row(test, "Comparables with a volatility, n").formula(all.count(), Style.WHOLE);
        Formula kept = row(test, "Comparables to keep")
                .formula(n.over(Formula.of(3)).floor().max(Formula.of(RiskClass.FEWEST_KEPT)), Style.WHOLE);
        RiskClass risk = method.search().risk().orElseThrow();
        Formula half = Formula.of(0.5);
        Formula sought = switch (risk) {
            case LOW -> Formula.of(-0.5);
            case MEDIUM -> n.minus(Formula.ONE).over(Formula.of(2));
            case HIGH -> n.minus(half);
            case OWN ->
                all.countBelow(row(test, "Volatility of " + tested.id())
                                .formula(volatility(test, tested, test.year()), spread))
                        .minus(half);
        };
        sought = row(test, "Rank sought for " + risk.key() + " risk").formula(sought, Style.RATIO);
        // A whole number less INT(its difference to x) is x rounded up.
        Formula start = n.minus(n.minus(sought).plus(kept.over(Formula.of(2))).floor());
        Formula first =
                row(test, "First rank kept").formula(start.min(n.minus(kept)).max(Formula.ZERO), Style.WHOLE);

        Matched matched = new Matched(
                new ArrayList<>(),
                new ArrayList<>(),
                comparables.stream().map(Candidate::value).toList());
        for (int i = 0; i < ranked.size(); i++) {
            Candidate candidate = ranked.get(i);
            Formula own = volatilities.get(i);
            Formula calmer = i == 0
                    ? all.countBelow(own)
                    : all.countBelow(own).plus(new CellRange(volatilities.subList(0, i)).countEqual(own));
            Formula rank =
                    row(test, candidate.firm().id()).skip(1).formula(when(own.is(BLANK), BLANK, calmer), Style.WHOLE);
            Formula counts =
                    n.below(Formula.of(RiskClass.FEWEST)).or(first.atMost(rank).and(rank.below(first.plus(kept))));
            matched.overPeriod().add(sheet.formula(when(counts, candidate.value(), BLANK), style));
            matched.inYear().add(sheet.formula(when(counts, candidate.inYear(), BLANK), style));
        }
        return matched;
    }

    private Worksheet row(ReportedTest test, String label) {
        return sheet.row().whole(test.number()).text(label);
    }

    private Formula volatility(ReportedTest test, Firm firm, int last) {
        Indicator indicator = test.method(RangeMethod.class).comparablesIndicator();
        Indicator.Formula formula = indicator.formula().orElseThrow();
        if (Volatility.of(firm, formula, last, window).isEmpty()) {
            return BLANK;
        }
        List<Formula> cells = new ArrayList<>();
        Volatility.period(firm, last, window)
                .years()
                .filter(year -> formula.ratio(firm, year).isPresent())
                .forEach(year -> cells.add(years.row()
                        .whole(test.number())
                        .text(firm.id())
                        .whole(year)
                        .formula(indicators.ratio(formula, firm, year), LiveResult.style(indicator))));
        return new CellRange(cells).standardDeviation().round(DECIMALS);
    }
}
