package org.equirange.report.workbook;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.dossier.Exhibit;
import org.equirange.report.xlsx.Calc;
import org.equirange.report.xlsx.CellRange;
import org.equirange.report.xlsx.Style;
import org.equirange.report.xlsx.Tab;

/** Each firm's indicator year by year, and a comparable's move to the tested firm's working capital or risk. */
final class IndicatorSheet {
    /** One year's cells; {@code movedProfit} and {@code moved} are the plain ones where nothing is moved. */
    record Annual(Calc profit, Calc base, Calc ratio, Calc movedProfit, Calc moved) {}

    /** A firm's years with a ratio, and the tested firm's cells by year that comparables are moved with. */
    record Reading(SortedMap<Integer, Annual> years, Map<Integer, Capital> capital) {
        Calc average(Averaging averaging, boolean moved) {
            return averaging == Averaging.POOLED
                    ? span(moved ? Annual::movedProfit : Annual::profit)
                            .sum()
                            .over(span(Annual::base).sum())
                    : span(moved ? Annual::moved : Annual::ratio).average();
        }

        private CellRange span(Function<Annual, Calc> column) {
            return new CellRange(years.values().stream().map(column).toList());
        }
    }

    record Capital(Calc intensity, Calc rate) {}

    private final Tab tab = new Tab(
            "Indicators",
            "Indicators by firm and year",
            Tab.numbers("Test", 5),
            Tab.words("Firm", 12),
            Tab.words("Role", 11),
            Tab.numbers("Year", 6),
            Tab.numbers("Profit", 16),
            Tab.numbers("Base", 16),
            Tab.numbers("Indicator", 10),
            Tab.numbers("Working capital / base", 14),
            Tab.numbers("Interest rate", 9),
            Tab.numbers("Adjustment", 12),
            Tab.numbers("Adjusted profit", 16),
            Tab.numbers("Adjusted indicator", 10));
    private final FigureSheet figures;

    IndicatorSheet(FigureSheet figures) {
        this.figures = figures;
        tab.freezeColumns(2);
        tab.note(
                "Working capital is receivables + inventory − payables. A comparable is adjusted by (the tested firm's working capital / base − its own) × the interest rate, or for risk by the tested firm's alpha × the difference in the volatility of return on equity. Years that lack a figure or a positive base are left out.");
    }

    Tab tab() {
        return tab;
    }

    Reading tested(Exhibit exhibit, Firm firm) {
        return read(exhibit, firm, Optional.empty(), Optional.empty());
    }

    Reading comparable(Exhibit exhibit, Firm firm, Reading tested, Optional<Calc> riskShift) {
        return read(exhibit, firm, Optional.of(tested), riskShift);
    }

    private Reading read(Exhibit exhibit, Firm firm, Optional<Reading> tested, Optional<Calc> riskShift) {
        RangeMethod method = exhibit.rangeMethod().orElseThrow();
        Indicator.Formula formula = method.indicator().formula().orElseThrow();
        WorkingCapital capital = method.workingCapital().orElse(null);
        Period period = method.period(exhibit.year());
        Style style = RangeSheet.style(method.indicator());
        Reading reading = new Reading(new TreeMap<>(), new HashMap<>());
        figures.reserve(firm, period.first() - (formula.timing() == Indicator.Timing.CLOSING ? 0 : 1), period.last());
        for (int year = period.first(); year <= period.last(); year++) {
            Capital model = tested.isPresent() ? tested.get().capital().get(year) : null;
            boolean lacksCapital = capital != null
                    && tested.isPresent()
                    && (model == null || WorkingCapital.of(firm, year).isEmpty());
            if (lacksCapital || formula.ratio(firm, year).isEmpty()) {
                continue;
            }
            tab.row()
                    .whole(exhibit.number())
                    .text(firm.id())
                    .text(tested.isEmpty() ? "Tested" : "Comparable")
                    .whole(year);
            Calc profit = tab.formula(figures.of(firm, formula.profit(), year), Style.AMOUNT);
            Calc base = tab.formula(base(formula, firm, year), Style.AMOUNT);
            Calc ratio = tab.formula(profit.over(base), style);
            Optional<Calc> shift = riskShift;
            if (capital == null) {
                tab.skip(2);
            } else {
                Calc intensity = tab.formula(
                        figures.of(firm, Field.RECEIVABLES, year)
                                .plus(figures.of(firm, Field.INVENTORY, year))
                                .minus(figures.of(firm, Field.PAYABLES, year))
                                .over(base),
                        Style.PERCENT);
                if (model == null) {
                    reading.capital()
                            .put(
                                    year,
                                    new Capital(
                                            intensity,
                                            tab.number(capital.rateFor(year).orElseThrow(), Style.GIVEN_PERCENT)));
                } else {
                    shift = Optional.of(
                            model.intensity().minus(intensity).times(tab.formula(model.rate(), Style.PERCENT)));
                }
            }
            Calc movedProfit = shift.isPresent()
                    ? tab.formula(profit.plus(tab.formula(shift.get(), style).times(base)), Style.AMOUNT)
                    : profit;
            reading.years()
                    .put(
                            year,
                            new Annual(
                                    profit,
                                    base,
                                    ratio,
                                    movedProfit,
                                    shift.isPresent() ? tab.formula(movedProfit.over(base), style) : ratio));
        }
        return reading;
    }

    private Calc base(Indicator.Formula formula, Firm firm, int year) {
        return switch (formula.timing()) {
            case CLOSING -> net(formula, firm, year);
            case OPENING -> net(formula, firm, year - 1);
            case MEAN ->
                net(formula, firm, year - 1).plus(net(formula, firm, year)).over(Calc.of(2));
        };
    }

    private Calc net(Indicator.Formula formula, Firm firm, int year) {
        Calc gross = figures.of(firm, formula.base(), year);
        Field less = formula.less();
        return less == null ? gross : gross.minus(figures.of(firm, less, year));
    }
}
