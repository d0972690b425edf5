package org.equirange.method.range.page;

import static org.equirange.report.model.Sentences.phrase;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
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
        return test.finding(RangeFinding.class)
                .flatMap(found -> found.trueUp()
                        .map(trueUp -> new OutlookSection(test, test.method(RangeMethod.class), found, trueUp).write()))
                .orElseGet(Content::new);
    }

    private Content write() {
        Indicator indicator = method.indicator();
        Function<Double, String> money =
                amount -> Figures.signed(amount, test.outcome().currency());
        Table table = Sentences.table("outlook.table")
                .row(phrase("outlook.months"), TableCell.plain(trueUp.months()))
                .row(phrase("outlook.to-date"), TableCell.of(trueUp.yearToDate(), indicator::show))
                .row(phrase("outlook." + trueUp.basis().key()), TableCell.of(found.testedValue(), indicator::show))
                .total(
                        phrase(indicator.isAfterTax() ? "outlook.true-up-after-tax" : "outlook.true-up"),
                        TableCell.of(found.adjustment(), money))
                .row(
                        phrase("outlook.price." + method.controlled().key()),
                        TableCell.of(trueUp.priceChange(), Figures::percent));
        if (!method.options().counterparty().isEmpty()) {
            table.row(
                    phrase("outlook.counterparty", method.options().counterparty()),
                    TableCell.of(found.counterpartyAdjustment(), money));
            found.counterpartyRate()
                    .ifPresent(rate -> table.row(
                            phrase("outlook.counterparty-converted", rate.to()),
                            TableCell.of(
                                    found.convertedCounterpartyAdjustment(),
                                    amount -> Figures.signed(amount, rate.to()))));
        }
        Content section = new Content().table(table);
        boolean unpriced = trueUp.priceChange().isEmpty() && found.adjustment().isPresent();
        if (unpriced && trueUp.months() < 12) {
            section.aside(phrase("outlook.needs." + method.controlled().key()));
        }
        found.range().filter(range -> !trueUp.path().isEmpty()).ifPresent(range -> section.chart(chart(range)));
        return section;
    }

    private Chart chart(Range range) {
        Indicator indicator = method.indicator();
        List<TrueUp.Point> path = trueUp.path();
        Axis axis = Axis.of(
                phrase("outlook.axis", Vocabulary.heading(indicator)),
                indicator,
                DoubleStream.of(range.lower(), range.upper()),
                path.stream().mapToDouble(TrueUp.Point::value));
        List<String> months = path.stream()
                .map(point ->
                        point.actual() ? point.month().toString() : phrase("outlook.forecast-month", point.month()))
                .toList();
        Chart chart = Chart.rows(phrase("outlook.chart"), Chart.WIDE, 16, axis, months)
                .band(range.lower(), range.median(), range.upper())
                .key(MarkStyle.BAND, phrase("chart.range"))
                .key(MarkStyle.MEDIAN, phrase("range.median"))
                .key(MarkStyle.LINE, phrase("outlook.booked"));
        for (int i = 0; i < path.size(); i++) {
            TrueUp.Point point = path.get(i);
            if (i > 0) {
                MarkStyle style = point.actual() ? MarkStyle.LINE : MarkStyle.DASHED;
                chart.line(style, path.get(i - 1).value(), 1 - i, point.value(), -i);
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
