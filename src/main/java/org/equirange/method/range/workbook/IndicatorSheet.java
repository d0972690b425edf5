package org.equirange.method.range.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.equirange.document.xlsx.CellRange;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;

/** Each firm's indicator year by year, and a comparable's move to the tested firm's working capital or risk. */
final class IndicatorSheet {
    /** One year's cells; {@code movedProfit} and {@code moved} are the plain ones where nothing is moved. */
    record Annual(Formula profit, Formula base, Formula ratio, Formula movedProfit, Formula moved) {}

    /**
     * A firm's years that have a ratio.
     *
     * @param years under the tested years that they pair with
     * @param capital for the tested firm, its working capital by year, to which comparables are moved
     */
    record PooledIndicator(SortedMap<Integer, Annual> years, Map<Integer, Capital> capital) {
        Formula average(Averaging averaging, boolean moved) {
            return averaging == Averaging.POOLED
                    ? span(moved ? Annual::movedProfit : Annual::profit)
                            .sum()
                            .over(span(Annual::base).sum())
                    : span(moved ? Annual::moved : Annual::ratio).average();
        }

        private CellRange span(Function<Annual, Formula> column) {
            return new CellRange(years.values().stream().map(column).toList());
        }
    }

    record Capital(Formula intensity, Formula rate) {}

    private final Worksheet sheet = new Worksheet(
            "Indicators",
            "Indicators by firm and year",
            Worksheet.numbers("Test", 5),
            Worksheet.words("Firm", 12),
            Worksheet.words("Role", 11),
            Worksheet.numbers("Year", 6),
            Worksheet.numbers("Profit", 16),
            Worksheet.numbers("Base", 16),
            Worksheet.numbers("Indicator", 10),
            Worksheet.numbers("Working capital / base", 14),
            Worksheet.numbers("Interest rate", 9),
            Worksheet.numbers("Adjustment", 12),
            Worksheet.numbers("Adjusted profit", 16),
            Worksheet.numbers("Adjusted indicator", 10));
    private final FigureSheet figures;

    IndicatorSheet(FigureSheet figures) {
        this.figures = figures;
        sheet.freezeColumns(2);
        sheet.note(
                "Working capital is receivables + inventory − payables. A comparable is adjusted by (the tested firm's working capital / base − its own) × the interest rate, or for risk by the tested firm's alpha × the difference in the volatility of return on equity. Years that lack a figure or a positive base are left out.");
    }

    Worksheet sheet() {
        return sheet;
    }

    PooledIndicator tested(ReportedTest test, Firm firm) {
        return read(test, firm, Optional.empty(), Optional.empty());
    }

    PooledIndicator comparable(ReportedTest test, Firm firm, PooledIndicator tested, Optional<Formula> riskShift) {
        return read(test, firm, Optional.of(tested), riskShift);
    }

    private PooledIndicator read(
            ReportedTest test, Firm firm, Optional<PooledIndicator> tested, Optional<Formula> riskShift) {
        RangeMethod method = test.method(RangeMethod.class);
        Indicator.Formula formula = (tested.isEmpty() ? method.indicator() : method.comparablesIndicator())
                .formula()
                .orElseThrow();
        WorkingCapital capital = method.workingCapital().orElse(null);
        int lag = tested.isEmpty() ? 0 : test.found(RangeFinding.class).lag();
        Period period = method.period(test.year()).plus(-lag);
        Style style = LiveResult.style(method.indicator());
        PooledIndicator pooled = new PooledIndicator(new TreeMap<>(), new HashMap<>());
        figures.reserve(firm, period.first() - (formula.timing() == Indicator.Timing.CLOSING ? 0 : 1), period.last());
        for (int year = period.first(); year <= period.last(); year++) {
            Capital ofTested = tested.isPresent() ? tested.get().capital().get(year + lag) : null;
            boolean lacksCapital = capital != null
                    && tested.isPresent()
                    && (ofTested == null || WorkingCapital.of(firm, year).isEmpty());
            if (lacksCapital || formula.ratio(firm, year).isEmpty()) {
                continue;
            }
            sheet.row()
                    .whole(test.number())
                    .text(firm.id())
                    .text(tested.isEmpty() ? "Tested" : "Comparable")
                    .whole(year);
            Formula profit = sheet.formula(figures.of(firm, formula.profit(), year), Style.AMOUNT);
            Formula base = sheet.formula(base(formula, firm, year), Style.AMOUNT);
            Formula ratio = sheet.formula(profit.over(base), style);
            Optional<Formula> shift = riskShift;
            if (capital == null) {
                sheet.skip(2);
            } else {
                Formula assets =
                        figures.of(firm, Field.RECEIVABLES, year).plus(figures.of(firm, Field.INVENTORY, year));
                Formula net = assets.minus(figures.of(firm, Field.PAYABLES, year));
                Formula intensity = sheet.formula(net.over(base), Style.PERCENT);
                if (ofTested == null) {
                    Formula rate = sheet.number(capital.rateFor(year).orElseThrow(), Style.GIVEN_PERCENT);
                    pooled.capital().put(year, new Capital(intensity, rate));
                } else {
                    shift = Optional.of(
                            ofTested.intensity().minus(intensity).times(sheet.formula(ofTested.rate(), Style.PERCENT)));
                }
            }
            Formula movedProfit = shift.isPresent()
                    ? sheet.formula(
                            profit.plus(sheet.formula(shift.get(), style).times(base)), Style.AMOUNT)
                    : profit;
            Formula moved = shift.isPresent() ? sheet.formula(movedProfit.over(base), style) : ratio;
            pooled.years().put(year + lag, new Annual(profit, base, ratio, movedProfit, moved));
        }
        return pooled;
    }

    /** One year's indicator as one formula. */
    Formula ratio(Indicator.Formula formula, Firm firm, int year) {
        return figures.of(firm, formula.profit(), year).over(base(formula, firm, year));
    }

    Formula base(Indicator.Formula formula, Firm firm, int year) {
        return switch (formula.timing()) {
            case CLOSING -> net(formula, firm, year);
            case OPENING -> net(formula, firm, year - 1);
            case MEAN -> net(formula, firm, year - 1).mean(net(formula, firm, year));
        };
    }

    private Formula net(Indicator.Formula formula, Firm firm, int year) {
        Formula gross = figures.of(firm, formula.base(), year);
        Field less = formula.less();
        Formula net = less == null ? gross : gross.minus(figures.of(firm, less, year));
        return formula.passesThrough(firm, year) ? net.minus(figures.of(firm, Field.PASS_THROUGH_COSTS, year)) : net;
    }
}
