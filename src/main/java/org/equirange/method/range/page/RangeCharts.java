package org.equirange.method.range.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.MarkStyle;
import org.equirange.finance.cashflow.Window;
import org.equirange.finance.stats.Percentile;
import org.equirange.finance.stats.Sample;
import org.equirange.finance.valuation.Valuation;
import org.equirange.panel.Figures;
import org.equirange.pricing.indicator.Metric;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.search.Decision;
import org.equirange.report.model.RangeFigures;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.Vocabulary;

/** The pictures of a range test. */
public final class RangeCharts {
    static final int MAX_DOTS = 150;
    private static final double GOLDEN = 0.6180339887;

    private RangeCharts() {}

    /** The range with the comparables and the tested firm on it. */
    public static Optional<Chart> range(ReportedTest test) {
        return range(test, "comparable");
    }

    /** The same, with another noun for what the range is drawn from. */
    public static Optional<Chart> range(ReportedTest test, String noun) {
        RangeFigures figures = test.figures().orElseThrow();
        if (figures.range().isEmpty()) {
            return Optional.empty();
        }
        Metric indicator = figures.indicator();
        double lower = figures.range().get().lower();
        double median = figures.range().get().median();
        double upper = figures.range().get().upper();
        Optional<Double> tested = figures.tested();
        List<Decision> dots = drawn(test);
        Axis axis = Axis.of(
                Vocabulary.heading(indicator),
                indicator,
                DoubleStream.of(lower, median, upper, tested.orElse(median)),
                bulk(dots.stream().mapToDouble(RangeCharts::value)));
        Chart chart = Chart.rows("", Chart.NARROW, 46, axis, List.of(""));
        tested.ifPresent(value -> chart.key(MarkStyle.DIAMOND, "Tested " + indicator.show(value)));
        chart.key(MarkStyle.BAND, indicator.show(lower) + " to " + indicator.show(upper))
                .key(MarkStyle.MEDIAN, (figures.n().isPresent() ? "Median " : "Middle ") + indicator.show(median))
                .box(MarkStyle.BAND, lower, -0.42, upper, 0.42);
        if (!dots.isEmpty()) {
            chart.key(
                    MarkStyle.DOT,
                    (dots.size() < test.n() ? dots.size() + " of " : "") + Figures.count(test.n(), noun));
        }
        for (int i = 0; i < dots.size(); i++) {
            Decision row = dots.get(i);
            // Spread up and down in a fixed pattern, so that neighbours do not hide each other.
            double height = (((i + 0.8) * GOLDEN) % 1 - 0.5) * 0.68;
            chart.dot(value(row), height, row.firmId() + ": " + indicator.show(value(row)));
        }
        chart.line(MarkStyle.MEDIAN, median, -0.5, median, 0.5);
        tested.ifPresent(value -> chart.diamond(value, 0));
        return Optional.of(chart);
    }

    /** Return on equity against its volatility, with the line that the tested firm's price of risk requires. */
    static Optional<Chart> riskAndReturn(ReportModel report, ReportedTest test, Valuation tested) {
        if (tested.requiredRoe().isEmpty()) {
            return Optional.empty();
        }
        Sample own = tested.returnOnEquity().orElseThrow();
        double riskFree = tested.rates().riskFree();
        double alpha = tested.alpha().orElseThrow();
        Window window = report.valuer().assumptions().window();
        Map<String, Sample> peers = new LinkedHashMap<>();
        List<Decision> comparables = drawn(test);
        report.load(comparables);
        int last = test.year() - test.found(RangeFinding.class).lag();
        for (Decision row : comparables) {
            report.firm(row.firmId())
                    .flatMap(firm -> window.returnOnEquity(firm, last))
                    .ifPresent(roe -> peers.put(row.firmId(), roe));
        }
        Axis risk = Axis.percent(
                "Volatility of return on equity",
                DoubleStream.of(0, own.standardDeviation()),
                bulk(peers.values().stream().mapToDouble(Sample::standardDeviation)));
        Axis reward = Axis.percent(
                "Mean return on equity",
                DoubleStream.of(0, riskFree, own.mean(), tested.requiredRoe().get()),
                bulk(peers.values().stream().mapToDouble(Sample::mean)));
        String years = Period.endingIn(test.year(), window.years()).label();
        String required = Figures.percent(riskFree) + " + " + Figures.number(alpha) + " × volatility";
        Chart chart = Chart.plane("Return on equity and its volatility, " + years, Chart.WIDE, risk, reward)
                .key(MarkStyle.DIAMOND, test.tested())
                .key(MarkStyle.LINE, "Required return: " + required);
        if (!peers.isEmpty()) {
            chart.key(MarkStyle.DOT, peers.size() + " of " + Figures.count(test.n(), "comparable"));
        }
        peers.forEach((id, roe) -> chart.dot(roe.standardDeviation(), roe.mean(), id));
        return Optional.of(chart.curve(MarkStyle.LINE, volatility -> riskFree + alpha * volatility)
                .diamond(own.standardDeviation(), own.mean()));
    }

    /** The comparables in ascending order; of many, some at even steps of rank; none if only a part of them was read. */
    private static List<Decision> drawn(ReportedTest test) {
        return thinned(test.hasAllComparables() ? test.accepted() : List.of(), MAX_DOTS);
    }

    /** At most so many, at even steps of rank from the first to the last. */
    public static List<Decision> thinned(List<Decision> all, int max) {
        return all.size() <= max
                ? all
                : IntStream.range(0, max)
                        .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (max - 1))))
                        .toList();
    }

    /** The values that set the scale. One more than three interquartile ranges out would squeeze the rest into a corner. */
    static DoubleStream bulk(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        if (sorted.length < 8) {
            return DoubleStream.of(sorted);
        }
        double lower = Percentile.TYPE_7.of(sorted, 0.25);
        double upper = Percentile.TYPE_7.of(sorted, 0.75);
        return DoubleStream.of(sorted)
                .filter(value -> value >= lower - 3 * (upper - lower) && value <= upper + 3 * (upper - lower));
    }

    private static double value(Decision comparable) {
        return comparable.value().orElseThrow();
    }
}
