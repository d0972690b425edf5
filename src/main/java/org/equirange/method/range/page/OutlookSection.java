package org.equirange.method.range.page;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.outlook.TrueUp;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.RangeMethod;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The year in progress against its range, and the true-up. */
public record OutlookSection(ReportedTest test, RangeMethod method, RangeFinding found, TrueUp trueUp) {
    /** Empty for a test without an outlook. */
    public static Content of(ReportedTest test) {
        Content section = new Content();
        test.finding(RangeFinding.class)
                .ifPresent(found -> found.trueUp()
                        .ifPresent(trueUp -> new OutlookSection(test, test.method(RangeMethod.class), found, trueUp)
                                .addTo(section)));
        return section;
    }

    private void addTo(Content section) {
        Indicator indicator = method.indicator();
        Function<Double, String> money =
                amount -> Figures.signed(amount, test.outcome().currency());
        Table table = Sentences.table("outlook.table")
                .row(phrase("outlook.months"), TableCell.plain(trueUp.months()))
                .row(phrase("outlook.to-date"), TableCell.of(trueUp.yearToDate(), indicator::show))
                .row(phrase("outlook." + trueUp.basis().key()), TableCell.of(found.testedValue(), indicator::show))
                .marked(
                        Table.Emphasis.TOTAL,
                        phrase(indicator.isAfterTax() ? "outlook.true-up-after-tax" : "outlook.true-up"),
                        TableCell.of(found.adjustment(), money))
                .row(
                        phrase("outlook.price." + method.controlled().key()),
                        TableCell.of(trueUp.priceChange(), Figures::percent));
        if (!method.options().counterparty().isEmpty()) {
            table.row(
                    phrase("outlook.counterparty", method.options().counterparty()),
                    TableCell.of(found.counterpartyAdjustment(), money));
        }
        section.table(table);
        if (trueUp.priceChange().isEmpty()
                && trueUp.months() < 12
                && found.adjustment().isPresent()) {
            section.aside(phrase("outlook.needs." + method.controlled().key()));
        }
        found.range().filter(range -> !trueUp.path().isEmpty()).ifPresent(range -> section.chart(chart(range)));
    }

    private Chart chart(Range range) {
        Indicator indicator = method.indicator();
        List<TrueUp.Point> path = trueUp.path();
        Axis axis = Axis.of(
                phrase("outlook.axis", Strings.capital(Vocabulary.indicator(indicator))),
                indicator,
                DoubleStream.concat(
                        DoubleStream.of(range.lower(), range.upper()),
                        path.stream().mapToDouble(TrueUp.Point::value)));
        double bottom = 0.5 - path.size();
        Chart chart = Chart.rows(
                        phrase("outlook.chart"),
                        Chart.WIDE,
                        16,
                        axis,
                        path.stream()
                                .map(point -> point.actual()
                                        ? point.month().toString()
                                        : phrase("outlook.forecast-month", point.month()))
                                .toList())
                .box(MarkStyle.BAND, range.lower(), bottom, range.upper(), 0.5)
                .line(MarkStyle.MEDIAN, range.median(), bottom, range.median(), 0.5)
                .key(MarkStyle.BAND, phrase("chart.range"))
                .key(MarkStyle.MEDIAN, phrase("range.median"))
                .key(MarkStyle.LINE, phrase("outlook.booked"));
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
            chart.key(MarkStyle.DASHED, phrase("outlook.with-forecast"));
        }
        return chart.diamond(found.testedValue(), 1 - path.size())
                .key(MarkStyle.DIAMOND, phrase("outlook.value", indicator.show(found.testedValue())));
    }
}
