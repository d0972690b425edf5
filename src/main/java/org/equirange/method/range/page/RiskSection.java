package org.equirange.method.range.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.cashflow.Window;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.pricing.range.RiskMatch;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.RiskClass;
import org.equirange.pricing.search.Volatility;
import org.equirange.report.model.Audience;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;

/** The part of a range test's section on risk: a contract mark-up's returns, and the matched range beside the plain one. */
record RiskSection(ReportModel report, ReportedTest test, RangeMethod method, RangeFinding found, Content section) {
    private static final List<String> THIRDS = List.of("Calmest third", "Middle third", "Most volatile third");

    void write() {
        found.markup().ifPresent(basis -> found.range().ifPresent(range -> markup(basis, range)));
        found.riskMatch().ifPresent(this::match);
    }

    private void markup(EquityMarkup.Basis basis, Range range) {
        Table table = new Table("", "Point", "Return on equity, q", "Mark-up");
        BiConsumer<String, Double> row = (label, markup) ->
                table.row(label, TableCell.percent(basis.returnOnEquity(markup)), TableCell.percent(markup));
        row.accept("Lower end", range.lower());
        row.accept("Median", range.median());
        row.accept("Upper end", range.upper());
        row.accept("Tested firm", found.testedValue());
        section.heading("From return on equity to mark-up")
                .say("Mark-up = (q × equity / (1 − tax rate) + interest) / costs = (q × "
                        + Figures.amount(basis.equity()) + " / (1 − " + Figures.percent(basis.taxRate()) + ") + "
                        + Figures.amount(basis.interest()) + ") / " + Figures.amount(basis.costs())
                        + report.amountsIn(test) + ".")
                .table(table);
    }

    private void match(RiskMatch match) {
        Indicator measured = method.comparablesIndicator();
        RiskMatch.Band kept = match.matched();
        String risk = match.risk() == RiskClass.OWN
                ? "the tested firm's own"
                : match.risk().key();
        OptionalDouble own = match.testedVolatility();
        section.heading("Matching on risk")
                .say("A firm's volatility is the standard deviation of its yearly " + Vocabulary.indicator(measured)
                        + " over " + window().years() + " years. Of " + Figures.count(match.all(), "comparable")
                        + ", the " + Figures.amount(kept.n()) + " nearest to " + risk + " risk are kept."
                        + (own.isPresent()
                                ? " The tested firm's volatility is " + measured.show(own.getAsDouble()) + "."
                                : ""));
        Table table = new Table("", "Comparables", "Firms", "Volatility", "Lower", "Median", "Upper", "Tested firm");
        row(table, Table.Emphasis.PLAIN, "Plain range", match.all(), "", match.plain());
        row(table, Table.Emphasis.TOTAL, "Matched range", kept.n(), span(kept), kept.range());
        for (int i = 0; i < THIRDS.size(); i++) {
            RiskMatch.Band third = match.thirds().get(i);
            row(table, Table.Emphasis.PLAIN, THIRDS.get(i) + ", quartiles", third.n(), span(third), third.range());
        }
        section.table(table);
        if (report.audience() == Audience.PAGE) {
            section.chart(chart(match));
        }
    }

    private void row(
            Table table, Table.Emphasis emphasis, String label, int n, String volatility, Optional<Range> range) {

        Verdict verdict = range.map(known -> known.place(found.testedValue())).orElse(Verdict.NO_RANGE);
        Stream<TableCell> points = RangeCells.of(method.indicator(), range);
        table.marked(emphasis, label, TableCell.amount(n), volatility, points, Vocabulary.verdict(verdict));
    }

    private String span(RiskMatch.Band band) {
        return method.comparablesIndicator().show(band.calmest()) + " to "
                + method.comparablesIndicator().show(band.riskiest());
    }

    /** Each comparable's indicator against its volatility, over a box for the quartiles of each third. */
    private Chart chart(RiskMatch match) {
        Indicator measured = method.comparablesIndicator();
        Map<Decision, Double> volatilities = new LinkedHashMap<>();
        Indicator.Formula formula = measured.formula().orElseThrow();
        for (Decision firm : RangeCharts.thinned(test.beforeMatching(), RangeCharts.MAX_DOTS)) {
            Volatility.of(report.firm(firm.firmId()).orElseThrow(), formula, test.year() - found.lag(), window())
                    .ifPresent(volatility -> volatilities.put(firm, volatility));
        }
        Axis risk = Axis.of(
                "Volatility of " + Vocabulary.indicator(measured),
                measured,
                DoubleStream.of(0, 1.5 * match.thirds().get(2).calmest()),
                match.testedVolatility().stream(),
                RangeCharts.bulk(volatilities.values().stream().mapToDouble(Double::doubleValue)));
        Axis reward = Axis.of(
                Vocabulary.heading(method.indicator()),
                method.indicator(),
                DoubleStream.of(found.testedValue()),
                match.thirds().stream()
                        .flatMap(third -> third.range().stream())
                        .flatMapToDouble(range -> DoubleStream.of(range.lower(), range.upper())),
                RangeCharts.bulk(volatilities.keySet().stream()
                        .mapToDouble(firm -> firm.value().orElseThrow())));
        Chart chart = Chart.plane("Risk against return", Chart.WIDE, risk, reward)
                .key(MarkStyle.BAND, "Quartiles of each third")
                .key(MarkStyle.LINE, "Its median")
                .key(MarkStyle.DOT, volatilities.size() + " of " + Figures.count(match.all(), "comparable"));
        for (RiskMatch.Band third : match.thirds()) {
            Range range = third.range().orElseThrow();
            double right = Math.min(third.riskiest(), risk.max());
            chart.box(MarkStyle.BAND, third.calmest(), range.lower(), right, range.upper())
                    .line(MarkStyle.LINE, third.calmest(), range.median(), right, range.median());
        }
        volatilities.forEach(
                (firm, volatility) -> chart.dot(volatility, firm.value().orElseThrow(), firm.firmId()));
        match.testedVolatility()
                .ifPresent(own -> chart.key(MarkStyle.DIAMOND, test.tested()).diamond(own, found.testedValue()));
        return chart;
    }

    private Window window() {
        return report.valuer().assumptions().window();
    }
}
