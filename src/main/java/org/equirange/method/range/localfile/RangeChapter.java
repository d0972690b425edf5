package org.equirange.method.range.localfile;

import static java.util.Objects.requireNonNull;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.equirange.document.Axis;
import org.equirange.document.Chart;
import org.equirange.document.Content;
import org.equirange.document.MarkStyle;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.method.range.page.OutlookSection;
import org.equirange.method.range.page.RangeCharts;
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

    /** Leaves out the comparables' results where an earlier chapter has them. Takes the appendix of their figures, or "". */
    Content write(boolean withResults, String appendix) {
        Content chapter = new Content();
        if (benchmark.isGiven()) {
            Range given = benchmark.found().range().orElseThrow();
            Content range = new Content().say(phrase("range.given", Vocabulary.ends(benchmark.indicator(), given)));
            chapter.section(phrase("range.heading"), range.addAll(author.required(Documentation.Part.SEARCH)));
        } else if (withResults) {
            chapter.section(
                            phrase("results.title"),
                            results().aside(appendix.isEmpty() ? "" : phrase("results.appendix", appendix)))
                    .section(phrase("comparability.title"), adjustments())
                    .section(phrase("range.heading"), range());
        } else {
            chapter.say(phrase("results.same")).section(phrase("range.heading"), range());
        }
        Content outlook = benchmark.isOutlook() ? OutlookSection.of(benchmark.test()) : new Content();
        Content conclusion = new Content().lead(benchmark.conclusion()).addAll(adjustment());
        return chapter.section(phrase("outlook.title"), outlook).section(phrase("file.conclusion"), conclusion);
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
        Amounts amounts = author.amounts(benchmark.tested().text(Attribute.CURRENCY));
        String key = benchmark.isOutlook() ? "adjustment.outlook-table" : "adjustment.table";
        return new Content()
                .table(Sentences.table(key, benchmark.test().year(), amounts.label())
                        .row(
                                Strings.capital(Vocabulary.field(formula.profit())),
                                amounts.cell(before.profit()),
                                amounts.change(change),
                                amounts.cell(before.profit() + change))
                        .row(
                                Strings.capital(benchmark.base(formula)),
                                amounts.cell(before.base()),
                                baseChange == 0 ? TableCell.MISSING : amounts.change(baseChange),
                                amounts.cell(before.base() + baseChange))
                        .total(
                                Strings.capital(benchmark.indicatorName()),
                                benchmark.cell(before.value()),
                                TableCell.MISSING,
                                benchmark.cell((before.profit() + change) / (before.base() + baseChange))))
                .aside(phrase("adjustment." + benchmark.method().controlled().key()));
    }

    private Content results() {
        Indicator measured = benchmark.method().comparablesIndicator();
        Period period = benchmark.comparablesPeriod();
        List<Decision> shown = benchmark.accepted().stream()
                .limit(SearchChapter.MAX_COMPARABLES)
                .toList();
        Map<String, Firm> firms = report.run()
                .panel()
                .require(shown.stream().map(Decision::firmId).toList());
        Listing<Decision> table = new Listing<>(shown).words(phrase("column.company"), Benchmark.distinctNames(shown));
        for (int year : period.years()
                .filter(one -> period.length() > 1 && one > period.last() - MAX_YEARS)
                .toArray()) {
            table.cells(String.valueOf(year), decision -> {
                Optional<Ratio> ratio = benchmark.counted(requireNonNull(firms.get(decision.firmId())), year);
                return ratio.map(known -> benchmark.cell(known.value())).orElse(TableCell.MISSING);
            });
        }
        String average = period.length() == 1
                ? period.label()
                : phrase("results." + benchmark.method().averaging().key());
        String after = benchmark.found().markup().isPresent() ? "results.markup" : "comparability.after";
        table.cells(
                average,
                one -> benchmark.cell(one.unadjusted().orElse(one.value().orElseThrow())));
        table.cells(
                phrase(after),
                one -> one.unadjusted().isPresent() ? benchmark.cell(one.value().orElseThrow()) : TableCell.MISSING);
        String caption = phrase("results.caption", Vocabulary.heading(measured), benchmark.comparablesYears());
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
        Map<Integer, Double> bases = new TreeMap<>();
        for (int year : benchmark.found().period().years().toArray()) {
            formula.ratio(firm, year).ifPresent(ratio -> bases.put(year, ratio.base()));
        }
        List<Integer> years = List.copyOf(bases.keySet());
        Function<Integer, TableCell> share = year -> TableCell.of(
                WorkingCapital.of(firm, year), amount -> Figures.percent(amount / requireNonNull(bases.get(year))));
        Amounts amounts = author.amounts(firm.text(Attribute.CURRENCY));
        return new Content()
                .say(Sentences.paragraph(
                        phrase("capital.introduction"),
                        benchmark.found().lag() == 0 ? "" : phrase("capital.paired"),
                        phrase("capital.calculation")))
                .table(YearlyFigures.withBalances(
                                new Listing<>(years).words(phrase("column.year"), String::valueOf),
                                (year, field) -> amounts.cell(firm.figure(field, year)))
                        .cells(phrase("capital.amount"), year -> amounts.cell(WorkingCapital.of(firm, year)))
                        .cells(phrase("capital.share"), share)
                        .cells(phrase("capital.rate"), year -> TableCell.of(capital.rateFor(year), Figures::percent))
                        .table(phrase("capital.caption") + amounts.label()))
                .addAll(author.required(Documentation.Part.INTEREST_RATE));
    }

    private Content range() {
        RangeFinding found = benchmark.found();
        Range range = found.range().orElse(null);
        if (range == null) {
            return new Content();
        }
        RuleText rule = benchmark.rule();
        record Column(String label, Range range, DoubleSummaryStatistics values) {}
        Function<Function<Decision, OptionalDouble>, DoubleSummaryStatistics> values =
                value -> benchmark.accepted().stream()
                        .map(value)
                        .flatMapToDouble(OptionalDouble::stream)
                        .summaryStatistics();
        List<Column> columns = new ArrayList<>();
        found.unadjusted()
                .ifPresent(before -> columns.add(
                        new Column(phrase("comparability.before"), before, values.apply(Decision::unadjusted))));
        String label = columns.isEmpty() ? Vocabulary.heading(benchmark.indicator()) : phrase("comparability.after");
        columns.add(new Column(label, range, values.apply(Decision::value)));
        String count = Sentences.count("count.comparables", found.n());
        String caption = phrase("range.caption", count, benchmark.comparablesYears());
        Table table =
                new Table(caption, phrase("range.statistic"), columns.stream().map(Column::label));
        BiConsumer<String, ToDoubleFunction<Column>> row = (name, value) ->
                table.row(name, columns.stream().mapToDouble(value).mapToObj(benchmark::cell));
        row.accept(phrase("range.minimum"), column -> column.values().getMin());
        if (!rule.isFull()) {
            row.accept(rule.ends().get(0), column -> column.range().lower());
        }
        row.accept(phrase("range.median"), column -> column.range().median());
        if (!rule.isFull()) {
            row.accept(rule.ends().get(1), column -> column.range().upper());
        }
        row.accept(phrase("range.maximum"), column -> column.values().getMax());
        String tested = phrase("range.tested", benchmark.testedYears());
        table.total(tested, columns.stream().map(column -> benchmark.cell(found.testedValue())));
        return new Content()
                .say(phrase("range.definition", rule.range(), rule.rule().source()))
                .table(table)
                .addAll(byYear())
                .chart(chart(range));
    }

    /** The same rule on each year's results alone. */
    private Content byYear() {
        RangeFinding found = benchmark.found();
        List<RangeFinding.Year> years =
                found.years().stream().filter(year -> year.range().isPresent()).toList();
        if (years.size() < 2) {
            return new Content();
        }
        RuleText rule = benchmark.rule();
        List<String> ends = rule.isFull() ? List.of(phrase("range.minimum"), phrase("range.maximum")) : rule.ends();
        Function<ToDoubleFunction<Range>, Function<RangeFinding.Year, TableCell>> of =
                point -> year -> benchmark.cell(point.applyAsDouble(year.range().orElseThrow()));
        Table table = new Listing<>(years)
                .words(phrase("column.year"), year -> String.valueOf(year.year() - found.lag()))
                .cells(phrase("years.comparables"), year -> TableCell.amount(year.n()))
                .cells(ends.get(0), of.apply(Range::lower))
                .cells(phrase("range.median"), of.apply(Range::median))
                .cells(ends.get(1), of.apply(Range::upper))
                .cells(
                        phrase("chart.tested"),
                        year -> year.testedValue()
                                .filter(any -> found.lag() == 0)
                                .map(benchmark::cell)
                                .orElse(TableCell.MISSING))
                .table(phrase(found.unadjusted().isPresent() ? "years.caption-adjusted" : "years.caption"));
        return new Content().table(table);
    }

    /** A bar for each comparable, or for each of 30 at even steps of rank, with the tested party in its place among them. */
    private Chart chart(Range range) {
        record Bar(String name, double value, boolean tested) {}
        List<Decision> all = benchmark.accepted();
        Function<Decision, String> name = Benchmark.distinctNames(all);
        List<Decision> drawn = RangeCharts.thinned(all, MAX_BARS);
        int count = drawn.size();
        double tested = benchmark.found().testedValue();
        List<Bar> bars = new ArrayList<>();
        drawn.forEach(decision ->
                bars.add(new Bar(name.apply(decision), decision.value().orElseThrow(), false)));
        bars.add(new Bar(phrase("chart.tested"), tested, true));
        bars.sort(Comparator.comparingDouble(Bar::value));
        Indicator indicator = benchmark.indicator();
        // One far outlier would squeeze the range to a line, so the scale ends a few widths beyond it.
        double reach = 5 * (range.upper() - range.lower());
        DoubleStream near = bars.stream()
                .mapToDouble(Bar::value)
                .filter(value -> count < 8 || Math.abs(value - range.median()) <= reach);
        Axis axis = Axis.of(
                Vocabulary.heading(indicator), indicator, DoubleStream.of(range.lower(), range.upper(), tested), near);
        String caption = count < all.size() ? phrase("chart.caption-some", count) : phrase("chart.caption");
        List<String> names = bars.stream().map(Bar::name).toList();
        Chart chart = Chart.namedRows(caption, 15, axis, names)
                .key(MarkStyle.DIAMOND, phrase("chart.tested") + " " + indicator.show(tested))
                .key(MarkStyle.DOT, phrase("chart.comparable"))
                .key(MarkStyle.BAND, phrase("chart.range") + " " + Vocabulary.ends(indicator, range))
                .key(MarkStyle.MEDIAN, phrase("range.median") + " " + indicator.show(range.median()))
                .band(range.lower(), range.median(), range.upper());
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
