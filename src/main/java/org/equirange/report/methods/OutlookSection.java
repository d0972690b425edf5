package org.equirange.report.methods;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportedTest;

/** The year in progress against its range, and the true-up. */
public record OutlookSection(ReportedTest test, RangeMethod method, RangeFinding found, TrueUp trueUp) {
    public void addTo(Content section) {
        Indicator indicator = method.indicator();
        Function<Double, String> money =
                amount -> Figures.signed(amount, test.outcome().currency());
        Table table = new Table("The year in progress", "Figure", "Value")
                .row("Months booked", TableCell.plain(trueUp.months()))
                .row("Year to date", TableCell.of(trueUp.yearToDate(), indicator::show))
                .row(
                        switch (trueUp.basis()) {
                            case FORECAST -> "Outlook, with the forecast";
                            case RUN_RATE -> "Outlook, at the run rate";
                            case ACTUAL -> "The whole year";
                        },
                        TableCell.of(found.testedValue(), indicator::show))
                .marked(
                        Table.Emphasis.TOTAL,
                        indicator.isAfterTax() ? "True-up of profit after tax" : "True-up of profit",
                        TableCell.of(found.adjustment(), money))
                .row(
                        "Or a change in " + (method.controlled() == Side.COSTS ? "purchase" : "selling")
                                + " prices for the months left",
                        TableCell.of(trueUp.priceChange(), Figures::percent));
        if (!method.options().counterparty().isEmpty()) {
            table.row(
                    "Opposite entry of " + method.options().counterparty(),
                    TableCell.of(found.counterpartyAdjustment(), money));
        }
        section.table(table);
        if (trueUp.priceChange().isEmpty()
                && trueUp.months() < 12
                && found.adjustment().isPresent()) {
            section.aside("A price change needs the "
                    + (method.controlled() == Side.COSTS ? "cost of goods" : "revenue") + " of every month.");
        }
        found.range().filter(range -> !trueUp.path().isEmpty()).ifPresent(range -> section.chart(chart(range)));
    }

    private Chart chart(Range range) {
        Indicator indicator = method.indicator();
        List<TrueUp.Point> path = trueUp.path();
        Axis axis = Axis.of(
                Words.capital(Labels.indicator(indicator)) + " from the year's start",
                indicator,
                DoubleStream.concat(
                        DoubleStream.of(range.lower(), range.upper()),
                        path.stream().mapToDouble(TrueUp.Point::value)));
        double bottom = 0.5 - path.size();
        Chart chart = Chart.rows(
                        "The year so far against the range",
                        Chart.WIDE,
                        16,
                        axis,
                        path.stream()
                                .map(point -> point.month() + (point.actual() ? "" : " forecast"))
                                .toList())
                .box(MarkStyle.BAND, range.lower(), bottom, range.upper(), 0.5)
                .line(MarkStyle.MEDIAN, range.median(), bottom, range.median(), 0.5)
                .key(MarkStyle.BAND, "Range")
                .key(MarkStyle.MEDIAN, "Median")
                .key(MarkStyle.LINE, "Booked");
        for (int i = 0; i < path.size(); i++) {
            TrueUp.Point point = path.get(i);
            if (i > 0) {
                chart.line(
                        point.actual() ? MarkStyle.LINE : MarkStyle.DASHED,
                        path.get(i - 1).value(),
                        1 - i,
                        point.value(),
                        -i);
            }
            chart.dot(point.value(), -i, point.month() + ": " + indicator.show(point.value()));
        }
        if (trueUp.basis() == TrueUp.Basis.FORECAST) {
            chart.key(MarkStyle.DASHED, "With the forecast");
        }
        return chart.diamond(found.testedValue(), 1 - path.size())
                .key(MarkStyle.DIAMOND, "Outlook " + indicator.show(found.testedValue()));
    }
}
