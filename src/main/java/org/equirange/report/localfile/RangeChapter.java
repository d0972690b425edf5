package org.equirange.report.localfile;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Averaging;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.Side;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.range.Rule;
import org.equirange.pricing.range.Verdict;
import org.equirange.pricing.search.Decision;
import org.equirange.report.methods.OutlookSection;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportModel;
import org.equirange.study.Documentation;

/** One test: the comparables' results, any adjustment to them, the range and the conclusion. */
record RangeChapter(ReportModel report, AuthorText author, Benchmark benchmark) {
    private static final int MAX_YEARS = 6;
    private static final int MAX_BARS = 30;

    /** Leaves out the comparables' results where an earlier chapter has them. */
    Content write(boolean withResults) {
        Content chapter = new Content();
        if (benchmark.isGiven()) {
            Range given = benchmark.found().range().orElseThrow();
            chapter.section(
                    "The range",
                    new Content()
                            .say("The range of " + benchmark.indicator().show(given.lower()) + " to "
                                    + benchmark.indicator().show(given.upper())
                                    + " was set in advance, and does not come from a search in this file.")
                            .addAll(author.required(
                                    Documentation.Part.SEARCH,
                                    "The source of the given range",
                                    "the agreement, policy or study from which the range comes")));
        } else if (withResults) {
            chapter.section("Results of the comparables", results())
                    .section("Comparability adjustments", adjustments())
                    .section("The range", range());
        } else {
            chapter.say("The comparables, their results and any adjustments to them are those of the previous chapter.")
                    .section("The range", range());
        }
        Content outlook = new Content();
        benchmark
                .found()
                .trueUp()
                .filter(trueUp -> benchmark.isOutlook())
                .ifPresent(trueUp -> new OutlookSection(benchmark.test(), benchmark.method(), benchmark.found(), trueUp)
                        .addTo(outlook));
        return chapter.section("The year in progress", outlook)
                .section("Conclusion", new Content().lead(conclusion(benchmark)).addAll(adjustment()));
    }

    private Content adjustment() {
        double change = benchmark.found().adjustment().orElse(0);
        if (change == 0) {
            return new Content();
        }
        Indicator indicator = benchmark.indicator();
        Indicator.Formula formula = indicator.formula().orElseThrow();
        Ratio before =
                formula.ratio(benchmark.tested(), benchmark.test().year()).orElseThrow();
        double baseChange = indicator.baseShift(benchmark.method().controlled()) * change;
        return new Content()
                .table(new Table(
                                "The adjustment for " + benchmark.test().year()
                                        + new Amounts(benchmark.tested().text(Attribute.CURRENCY), 1, false).label(),
                                "Item",
                                benchmark.isOutlook() ? "Outlook" : "As reported",
                                "Adjustment",
                                "After adjustment")
                        .row(
                                Words.capital(Phrases.field(formula.profit())),
                                TableCell.amount(before.profit()),
                                TableCell.of(change, Figures::signed),
                                TableCell.amount(before.profit() + change))
                        .row(
                                Words.capital(Phrases.base(formula) + Phrases.passThrough(benchmark)),
                                TableCell.amount(before.base()),
                                TableCell.of(Optional.of(baseChange).filter(amount -> amount != 0), Figures::signed),
                                TableCell.amount(before.base() + baseChange))
                        .marked(
                                Table.Emphasis.TOTAL,
                                Words.capital(benchmark.indicatorName()),
                                benchmark.cell(Optional.of(before.value())),
                                benchmark.cell(Optional.empty()),
                                benchmark.cell(Optional.of((before.profit() + change) / (before.base() + baseChange)))))
                .aside("The calculation assumes that the adjustment falls on the tested party's "
                        + (benchmark.method().controlled() == Side.COSTS ? "costs." : "revenue."));
    }

    private Content results() {
        Indicator measured = benchmark.method().comparablesIndicator();
        Indicator.Formula formula = measured.formula().orElseThrow();
        Period period = benchmark.comparablesPeriod();
        List<Decision> shown = benchmark.accepted().stream()
                .limit(SearchChapter.MAX_COMPARABLES)
                .toList();
        Map<String, Firm> firms = shown.stream()
                .collect(Collectors.toMap(
                        Decision::firmId,
                        decision -> report.run().panel().find(decision.firmId()).orElseThrow()));
        Listing<Decision> table = new Listing<>(shown).words("Company", Phrases.distinctNames(shown));
        period.years()
                .filter(year -> period.length() > 1 && year > period.last() - MAX_YEARS)
                .forEach(year -> table.cells(
                        String.valueOf(year),
                        decision -> benchmark.cell(formula.ratio(requireNonNull(firms.get(decision.firmId())), year)
                                .map(Ratio::value))));
        String average = period.length() == 1
                ? period.label()
                : benchmark.method().averaging() == Averaging.POOLED ? "Weighted average" : "Average";
        table.cells(
                        average,
                        decision -> TableCell.of(
                                decision.unadjusted().isPresent() ? decision.unadjusted() : decision.value(),
                                benchmark.indicator()::show))
                .cells(
                        benchmark.found().markup().isPresent() ? "As a mark-up" : "After adjustment",
                        decision -> TableCell.of(
                                decision.unadjusted().isPresent() ? decision.value() : OptionalDouble.empty(),
                                benchmark.indicator()::show));
        return new Content()
                .table(table.table(Words.capital(Labels.indicator(measured)) + " of the comparables, "
                        + Phrases.years(period) + ", in ascending order"));
    }

    private Content adjustments() {
        Optional<EquityMarkup.Basis> markup = benchmark.found().markup();
        if (markup.isPresent()) {
            return new Content().say(RiskPassages.markupConversion(markup.get(), benchmark.tested()));
        }
        WorkingCapital capital = benchmark.method().workingCapital().orElse(null);
        if (capital == null) {
            return new Content()
                    .say(benchmark.accepted().isEmpty() ? "" : "No adjustment was made to the comparables' results.");
        }
        Firm firm = benchmark.tested();
        Indicator.Formula formula = benchmark.indicator().formula().orElseThrow();
        List<Integer> years = benchmark
                .found()
                .period()
                .years()
                .filter(year -> formula.ratio(firm, year).isPresent())
                .boxed()
                .toList();
        Amounts amounts = Amounts.of(
                firm.text(Attribute.CURRENCY),
                years.stream().flatMapToDouble(year -> WorkingCapital.of(firm, year).stream()));
        return new Content()
                .say(
                        "The comparables' results are adjusted for differences in working capital, as the annex to chapter III of the OECD Guidelines describes. Working capital is trade receivables plus inventory less trade payables. "
                                + (benchmark.found().lag() == 0
                                        ? ""
                                        : "The years of the two periods are paired in order. ")
                                + "For each year it is expressed as a share of the indicator's base. The tested party's share less the comparable's, times the interest rate, is added to the comparable's result. A year for which a comparable's working capital is not known is left out of its average.")
                .table(new Listing<>(years)
                        .words("Fiscal year", String::valueOf)
                        .cells("Working capital", year -> amounts.cell(WorkingCapital.of(firm, year)))
                        .cells(
                                "Share of the base",
                                year -> TableCell.of(
                                        WorkingCapital.of(firm, year),
                                        amount -> Figures.percent(amount
                                                / formula.ratio(firm, year)
                                                        .orElseThrow()
                                                        .base())))
                        .cells("Interest rate", year -> TableCell.of(capital.rateFor(year), Figures::percent))
                        .table("Working capital of the tested party" + amounts.label()));
    }

    private Content range() {
        RangeFinding found = benchmark.found();
        Range range = found.range().orElse(null);
        if (range == null) {
            return new Content();
        }
        Rule rule = benchmark.method().rule();
        record Column(Range range, DoubleSummaryStatistics values) {}
        Map<String, Column> columns = new LinkedHashMap<>();
        found.unadjusted()
                .ifPresent(before -> columns.put(
                        "Before adjustment",
                        new Column(
                                before,
                                benchmark.accepted().stream()
                                        .flatMapToDouble(decision -> decision.unadjusted().stream())
                                        .summaryStatistics())));
        columns.put(
                columns.isEmpty() ? Words.capital(benchmark.indicatorName()) : "After adjustment",
                new Column(
                        range,
                        benchmark.accepted().stream()
                                .flatMapToDouble(decision -> decision.value().stream())
                                .summaryStatistics()));
        Table table = new Table(
                "The arm's-length range of " + Figures.count(found.n(), "comparable") + ", "
                        + Phrases.years(benchmark.comparablesPeriod()),
                Stream.concat(Stream.of("Statistic"), columns.keySet().stream()).toArray(String[]::new));
        BiConsumer<String, ToDoubleFunction<Column>> row = (label, value) -> table.marked(
                label.startsWith("Tested") ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                Stream.concat(
                                Stream.of(TableCell.words(label)),
                                columns.values().stream()
                                        .map(column -> benchmark.cell(Optional.of(value.applyAsDouble(column)))))
                        .toArray());
        boolean full = rule.lower() == 0 && rule.upper() == 1 && !rule.fallsBack(found.n());
        row.accept("Minimum", column -> column.values().getMin());
        if (!full) {
            row.accept(
                    Phrases.end(rule, found.n(), true), column -> column.range().lower());
        }
        row.accept("Median", column -> column.range().median());
        if (!full) {
            row.accept(
                    Phrases.end(rule, found.n(), false),
                    column -> column.range().upper());
        }
        row.accept("Maximum", column -> column.values().getMax());
        row.accept("Tested party, " + Phrases.years(benchmark.testedPeriod()), column -> found.testedValue());
        return new Content()
                .say("The arm's-length range is " + Phrases.range(rule, found.n()) + " (" + rule.source() + ").")
                .table(table)
                .chart(chart(range));
    }

    /** A bar for each comparable, or for each of 30 at even steps of rank, with the tested party in its place among them. */
    private Chart chart(Range range) {
        record Bar(String name, double value, boolean tested) {}
        List<Decision> all = benchmark.accepted();
        Function<Decision, String> name = Phrases.distinctNames(all);
        int count = Math.min(MAX_BARS, all.size());
        double tested = benchmark.found().testedValue();
        List<Bar> bars = Stream.concat(
                        IntStream.range(0, count)
                                .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / Math.max(1, count - 1))))
                                .map(decision -> new Bar(
                                        name.apply(decision), decision.value().orElseThrow(), false)),
                        Stream.of(new Bar("Tested party", tested, true)))
                .sorted(Comparator.comparingDouble(Bar::value))
                .toList();
        Indicator indicator = benchmark.indicator();
        // One far outlier would squeeze the range to a line, so the scale ends a few widths beyond it.
        double reach = 5 * (range.upper() - range.lower());
        Axis axis = Axis.of(
                Words.capital(benchmark.indicatorName()),
                indicator,
                DoubleStream.concat(
                        DoubleStream.of(range.lower(), range.upper(), tested),
                        bars.stream()
                                .mapToDouble(Bar::value)
                                .filter(value -> count < 8 || Math.abs(value - range.median()) <= reach)));
        Chart chart = Chart.rows(
                        "The tested party among " + (count < all.size() ? count + " of " : "") + "the comparables",
                        Chart.WIDE,
                        15,
                        axis,
                        bars.stream().map(Bar::name).toList())
                .key(MarkStyle.DIAMOND, "Tested party " + indicator.show(tested))
                .key(MarkStyle.DOT, "Comparable")
                .key(MarkStyle.BAND, "Range " + indicator.show(range.lower()) + " to " + indicator.show(range.upper()))
                .key(MarkStyle.MEDIAN, "Median " + indicator.show(range.median()))
                .box(MarkStyle.BAND, range.lower(), 0.5 - bars.size(), range.upper(), 0.5)
                .line(MarkStyle.MEDIAN, range.median(), 0.5 - bars.size(), range.median(), 0.5);
        for (int i = 0; i < bars.size(); i++) {
            if (bars.get(i).tested()) {
                chart.diamond(tested, -i);
            } else {
                chart.dot(bars.get(i).value(), -i, null);
            }
        }
        return chart;
    }

    static String conclusion(Benchmark benchmark) {
        RangeFinding found = benchmark.found();
        Indicator indicator = benchmark.indicator();
        String result = "The " + benchmark.indicatorName() + " of " + Phrases.name(benchmark.tested()) + " for "
                + Phrases.years(benchmark.testedPeriod()) + " is " + indicator.show(found.testedValue()) + ". ";
        Range range = found.range().orElse(null);
        if (range == null) {
            return result + "The search leaves " + Figures.count(found.n(), "comparable")
                    + ", which is too few to draw a range, so no conclusion is reached.";
        }
        String ends = indicator.show(range.lower()) + " to " + indicator.show(range.upper());
        String place = range.fromMedian() && found.verdict() == Verdict.BELOW
                ? "This is below the median of " + indicator.show(range.median())
                        + ", which the rule requires; the range is " + ends + "."
                : "This is " + Labels.verdict(found.verdict()).toLowerCase(Locale.ROOT)
                        + (benchmark.isGiven()
                                ? " the range of " + ends + "."
                                : " the arm's-length range of " + ends + ", whose median is "
                                        + indicator.show(range.median()) + ".");
        return result
                + place
                + found.statement().stream()
                        .skip(1)
                        .map(sentence -> " " + consequence(benchmark, sentence))
                        .collect(joining());
    }

    private static String consequence(Benchmark benchmark, Message sentence) {
        double change = benchmark.found().adjustment().orElse(0);
        return switch (sentence.code()) {
            case NO_ADJUSTMENT ->
                benchmark.isGiven() || benchmark.isOutlook()
                        ? "No adjustment is indicated."
                        : "On this analysis the result is consistent with the arm's-length principle, and no adjustment is required.";
            case ADJUST, ADJUST_AFTER_TAX ->
                Phrases.change(
                                change,
                                benchmark.tested(),
                                benchmark.indicator().formula().orElseThrow().profit(),
                                benchmark.test().year())
                        + " would bring that year's result to "
                        + sentence.arguments().get(2) + "."
                        + benchmark.found().adjustmentBeforeTax().stream()
                                .mapToObj(amount -> " Before tax, that is "
                                        + Phrases.money(Math.abs(amount), benchmark.tested()) + ".")
                                .collect(joining());
            case RISK_MATCHED ->
                "The comparables are matched on risk. Before matching, the range of all "
                        + sentence.arguments().get(1) + " is "
                        + sentence.arguments().get(2) + " to "
                        + sentence.arguments().get(3) + ".";
            case COMPARABLES_PERIOD ->
                "The comparables' figures are those of " + Phrases.years(benchmark.comparablesPeriod()) + ".";
            default -> Phrases.message(sentence);
        };
    }
}
