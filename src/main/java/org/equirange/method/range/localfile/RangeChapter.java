package org.equirange.method.range.localfile;

import static java.util.Objects.requireNonNull;
import static org.equirange.report.model.Sentences.phrase;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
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
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.page.OutlookSection;
import org.equirange.panel.Attribute;
import org.equirange.panel.Figures;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.range.EquityMarkup;
import org.equirange.pricing.range.Range;
import org.equirange.pricing.range.RangeFinding;
import org.equirange.pricing.search.Decision;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;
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
                    phrase("range.heading"),
                    new Content()
                            .say(phrase("range.given", Vocabulary.ends(benchmark.indicator(), given)))
                            .addAll(author.required(Documentation.Part.SEARCH)));
        } else if (withResults) {
            chapter.section(phrase("results.title"), results())
                    .section(phrase("comparability.title"), adjustments())
                    .section(phrase("range.heading"), range());
        } else {
            chapter.say(phrase("results.same")).section(phrase("range.heading"), range());
        }
        Content outlook = benchmark.isOutlook() ? OutlookSection.of(benchmark.test()) : new Content();
        return chapter.section(phrase("outlook.title"), outlook)
                .section(
                        phrase("file.conclusion"),
                        new Content().lead(benchmark.conclusion()).addAll(adjustment()));
    }

    private Content adjustment() {
        double change = benchmark.found().adjustment().orElse(0);
        if (change == 0) {
            return new Content();
        }
        Indicator.Formula formula = benchmark.formula();
        Ratio before =
                formula.ratio(benchmark.tested(), benchmark.test().year()).orElseThrow();
        double baseChange = benchmark.indicator().baseShift(benchmark.method().controlled()) * change;
        String unit = new Amounts(benchmark.tested().text(Attribute.CURRENCY), 1, false).label();
        return new Content()
                .table(Sentences.table(
                                benchmark.isOutlook() ? "adjustment.outlook-table" : "adjustment.table",
                                benchmark.test().year(),
                                unit)
                        .row(
                                Strings.capital(Vocabulary.field(formula.profit())),
                                TableCell.amount(before.profit()),
                                TableCell.of(change, Figures::signed),
                                TableCell.amount(before.profit() + change))
                        .row(
                                Strings.capital(benchmark.base(formula)),
                                TableCell.amount(before.base()),
                                TableCell.of(Optional.of(baseChange).filter(amount -> amount != 0), Figures::signed),
                                TableCell.amount(before.base() + baseChange))
                        .marked(
                                Table.Emphasis.TOTAL,
                                Strings.capital(benchmark.indicatorName()),
                                benchmark.cell(Optional.of(before.value())),
                                benchmark.cell(Optional.empty()),
                                benchmark.cell(Optional.of((before.profit() + change) / (before.base() + baseChange)))))
                .aside(phrase("adjustment." + benchmark.method().controlled().key()));
    }

    private Content results() {
        Indicator measured = benchmark.method().comparablesIndicator();
        Indicator.Formula formula = benchmark.comparablesFormula();
        Period period = benchmark.comparablesPeriod();
        List<Decision> shown = benchmark.accepted().stream()
                .limit(SearchChapter.MAX_COMPARABLES)
                .toList();
        Map<String, Firm> firms = shown.stream()
                .collect(Collectors.toMap(
                        Decision::firmId,
                        decision -> report.run().panel().find(decision.firmId()).orElseThrow()));
        Listing<Decision> table = new Listing<>(shown).words(phrase("column.company"), Benchmark.distinctNames(shown));
        period.years()
                .filter(year -> period.length() > 1 && year > period.last() - MAX_YEARS)
                .forEach(year -> table.cells(
                        String.valueOf(year),
                        decision -> benchmark.cell(formula.ratio(requireNonNull(firms.get(decision.firmId())), year)
                                .map(Ratio::value))));
        String average = period.length() == 1
                ? period.label()
                : phrase("results." + benchmark.method().averaging().key());
        table.cells(
                        average,
                        decision -> TableCell.of(
                                decision.unadjusted().isPresent() ? decision.unadjusted() : decision.value(),
                                benchmark.indicator()::show))
                .cells(
                        phrase(benchmark.found().markup().isPresent() ? "results.markup" : "comparability.after"),
                        decision -> TableCell.of(
                                decision.unadjusted().isPresent() ? decision.value() : OptionalDouble.empty(),
                                benchmark.indicator()::show));
        String caption =
                phrase("results.caption", Strings.capital(Vocabulary.indicator(measured)), Vocabulary.years(period));
        return new Content().table(table.table(caption));
    }

    private Content adjustments() {
        Firm firm = benchmark.tested();
        EquityMarkup.Basis basis = benchmark.found().markup().orElse(null);
        if (basis != null) {
            return new Content()
                    .say(phrase(
                            "comparability.markup",
                            Vocabulary.money(basis.equity(), firm),
                            Figures.percent(basis.taxRate()),
                            Vocabulary.money(basis.interest(), firm),
                            Vocabulary.money(basis.costs(), firm)));
        }
        WorkingCapital capital = benchmark.method().workingCapital().orElse(null);
        if (capital == null) {
            return new Content().say(benchmark.accepted().isEmpty() ? "" : phrase("comparability.none"));
        }
        Indicator.Formula formula = benchmark.formula();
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
                .say(Sentences.paragraph(
                        phrase("capital.introduction"),
                        benchmark.found().lag() == 0 ? "" : phrase("capital.paired"),
                        phrase("capital.calculation")))
                .table(new Listing<>(years)
                        .words(phrase("column.year"), String::valueOf)
                        .cells(phrase("capital.amount"), year -> amounts.cell(WorkingCapital.of(firm, year)))
                        .cells(
                                phrase("capital.share"),
                                year -> TableCell.of(
                                        WorkingCapital.of(firm, year),
                                        amount -> Figures.percent(amount
                                                / formula.ratio(firm, year)
                                                        .orElseThrow()
                                                        .base())))
                        .cells(phrase("capital.rate"), year -> TableCell.of(capital.rateFor(year), Figures::percent))
                        .table(phrase("capital.caption") + amounts.label()));
    }

    private Content range() {
        RangeFinding found = benchmark.found();
        Range range = found.range().orElse(null);
        if (range == null) {
            return new Content();
        }
        RuleText rule = benchmark.rule();
        record Column(Range range, DoubleSummaryStatistics values) {}
        Map<String, Column> columns = new LinkedHashMap<>();
        found.unadjusted()
                .ifPresent(before -> columns.put(
                        phrase("comparability.before"),
                        new Column(
                                before,
                                benchmark.accepted().stream()
                                        .flatMapToDouble(decision -> decision.unadjusted().stream())
                                        .summaryStatistics())));
        columns.put(
                columns.isEmpty() ? Strings.capital(benchmark.indicatorName()) : phrase("comparability.after"),
                new Column(
                        range,
                        benchmark.accepted().stream()
                                .flatMapToDouble(decision -> decision.value().stream())
                                .summaryStatistics()));
        Table table = new Table(
                phrase(
                        "range.caption",
                        Sentences.count("count.comparables", found.n()),
                        Vocabulary.years(benchmark.comparablesPeriod())),
                Stream.concat(Stream.of(phrase("range.statistic")), columns.keySet().stream())
                        .toArray(String[]::new));
        BiFunction<String, ToDoubleFunction<Column>, Object[]> row = (label, value) -> Stream.concat(
                        Stream.of(TableCell.words(label)),
                        columns.values().stream()
                                .map(column -> benchmark.cell(Optional.of(value.applyAsDouble(column)))))
                .toArray();
        table.row(row.apply(phrase("range.minimum"), column -> column.values().getMin()));
        if (!rule.isFull()) {
            table.row(row.apply(rule.ends().get(0), column -> column.range().lower()));
        }
        table.row(row.apply(phrase("range.median"), column -> column.range().median()));
        if (!rule.isFull()) {
            table.row(row.apply(rule.ends().get(1), column -> column.range().upper()));
        }
        table.row(row.apply(phrase("range.maximum"), column -> column.values().getMax()));
        String tested = phrase("range.tested", Vocabulary.years(benchmark.testedPeriod()));
        table.marked(Table.Emphasis.TOTAL, row.apply(tested, column -> found.testedValue()));
        return new Content()
                .say(phrase("range.definition", rule.range(), rule.rule().source()))
                .table(table)
                .chart(chart(range));
    }

    /** A bar for each comparable, or for each of 30 at even steps of rank, with the tested party in its place among them. */
    private Chart chart(Range range) {
        record Bar(String name, double value, boolean tested) {}
        List<Decision> all = benchmark.accepted();
        Function<Decision, String> name = Benchmark.distinctNames(all);
        int count = Math.min(MAX_BARS, all.size());
        double tested = benchmark.found().testedValue();
        List<Bar> bars = Stream.concat(
                        IntStream.range(0, count)
                                .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / Math.max(1, count - 1))))
                                .map(decision -> new Bar(
                                        name.apply(decision), decision.value().orElseThrow(), false)),
                        Stream.of(new Bar(phrase("chart.tested"), tested, true)))
                .sorted(Comparator.comparingDouble(Bar::value))
                .toList();
        Indicator indicator = benchmark.indicator();
        // One far outlier would squeeze the range to a line, so the scale ends a few widths beyond it.
        double reach = 5 * (range.upper() - range.lower());
        Axis axis = Axis.of(
                Strings.capital(benchmark.indicatorName()),
                indicator,
                DoubleStream.concat(
                        DoubleStream.of(range.lower(), range.upper(), tested),
                        bars.stream()
                                .mapToDouble(Bar::value)
                                .filter(value -> count < 8 || Math.abs(value - range.median()) <= reach)));
        Chart chart = Chart.rows(
                        count < all.size() ? phrase("chart.caption-some", count) : phrase("chart.caption"),
                        Chart.WIDE,
                        15,
                        axis,
                        bars.stream().map(Bar::name).toList())
                .key(MarkStyle.DIAMOND, phrase("chart.tested") + " " + indicator.show(tested))
                .key(MarkStyle.DOT, phrase("chart.comparable"))
                .key(MarkStyle.BAND, phrase("chart.range") + " " + Vocabulary.ends(indicator, range))
                .key(MarkStyle.MEDIAN, phrase("range.median") + " " + indicator.show(range.median()))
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
}
