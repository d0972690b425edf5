package org.equirange.method.range.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.equirange.document.xlsx.Formula;
import org.equirange.document.xlsx.Style;
import org.equirange.document.xlsx.Worksheet;
import org.equirange.finance.valuation.Valuation;
import org.equirange.method.SharedSheets;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.workbook.FigureSheet;
import org.equirange.report.workbook.LiveResult;
import org.equirange.report.workbook.StudyWorkbook;
import org.equirange.report.workbook.Working;

/** The sheets that the range tests of one workbook share. */
public final class RangeSheets implements StudyWorkbook.SheetGroup {
    /** Comparables with live formulas, over all tests. One that must be valued or ranked counts double. */
    private static final int MAX_COMPARABLES = 4000;

    private final StudyWorkbook workbook;
    private final IndicatorSheet indicators;
    private final RiskSheet risks;
    private final ComparableSheet comparables;
    private final RangeSheet ranges;
    private final OutlookSheet outlooks = new OutlookSheet();
    private final SizeSheet sizes;
    private int room = MAX_COMPARABLES;

    public RangeSheets(StudyWorkbook workbook) {
        this.workbook = workbook;
        ReportModel report = workbook.report();
        indicators = new IndicatorSheet(workbook.figures());
        risks = new RiskSheet(indicators, report.valuer().assumptions().window());
        comparables = new ComparableSheet(report, indicators, workbook.valuations(), risks);
        sizes = new SizeSheet(workbook);
        ranges = new RangeSheet(workbook.figures(), report.run().study().calculation());
    }

    /** A test's formulas, if its comparables fit. */
    public Optional<LiveResult> add(ReportedTest test, Firm firm) {
        RangeMethod method = test.method(RangeMethod.class);
        Optional<RiskMatch> match = test.found(RangeFinding.class).riskMatch();
        int listed = match.map(RiskMatch::all).orElse(test.n());
        int needed = listed * (method.isCrossCheck() || match.isPresent() ? 2 : 1);
        if ((needed == 0 && method.options().given().isEmpty())
                || needed > room
                || test.beforeMatching().size() != listed) {
            return Optional.empty();
        }
        room -= needed;
        Firm tested = method.asTested(firm, test.year());
        Optional<OutlookSheet.Months> months =
                method.options().outlook().map(outlook -> outlooks.add(test, outlook.of(firm, test.year())));
        months.ifPresent(source -> workbook.figures().divert(tested, test.year(), source::of));
        Optional<UnaryOperator<Formula>> asMarkup =
                method.options().markup().map(markup -> asMarkup(test, tested, markup));
        LiveResult cells = ranges.add(test, tested, comparables.add(test, tested, asMarkup));
        ranges.trueUp(test, cells.adjustment(), months, workbook.rates());
        sizes.add(test, tested);
        return Optional.of(cells);
    }

    @Override
    public List<Worksheet> results() {
        List<Worksheet> sheets = new ArrayList<>(List.of(comparables.sheet(), ranges.sheet()));
        sheets.addAll(risks.sheets());
        sheets.add(outlooks.sheet());
        sheets.add(sizes.sheet());
        return sheets;
    }

    @Override
    public List<Worksheet> sources() {
        return List.of(indicators.sheet());
    }

    /** Writes the figures of a contract mark-up from comparables, and returns what turns a return on equity into a mark-up. */
    private UnaryOperator<Formula> asMarkup(ReportedTest test, Firm firm, EquityMarkup markup) {
        Working steps = workbook.working(SharedSheets.REWARDS);
        FigureSheet figures = workbook.figures();
        int year = test.year();
        steps.begin(test, "Mark-up = (return on equity × K / (1 − tax rate) + interest) / costs");
        Formula equity = steps.input("Equity K", markup.equity(), () -> figures.of(firm, Field.EQUITY, year));
        Valuation valuation = workbook.report().valuer().valueAt(firm, year);
        Formula own = workbook.valuations().cells(valuation).taxRate();
        Formula taxRate = steps.step("Tax rate", own, Style.PERCENT, "From the Valuations sheet");
        Formula interest =
                steps.input("Interest", markup.interest(), () -> figures.of(firm, Field.INTEREST_EXPENSE, year));
        Formula base = indicators.base(Indicator.NET_COST_PLUS.formula().orElseThrow(), firm, year);
        Formula costs = steps.step("Costs", base, Style.AMOUNT, "The base of the net cost-plus mark-up");
        return roe -> roe.times(equity)
                .over(Formula.ONE.minus(taxRate))
                .plus(interest)
                .over(costs);
    }
}
