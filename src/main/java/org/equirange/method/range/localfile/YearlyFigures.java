package org.equirange.method.range.localfile;

import static java.util.Objects.requireNonNull;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.indicator.WorkingCapital;
import org.equirange.pricing.search.Decision;
import org.equirange.report.localfile.Amounts;
import org.equirange.report.localfile.AuthorText;
import org.equirange.report.localfile.Listing;
import org.equirange.report.model.ReportModel;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The appendix from which a reader can work out each comparable's result: its figures and any adjustment, year by year. */
record YearlyFigures(ReportModel report, AuthorText author, Benchmark benchmark) {
    private static final int MAX_COMPANIES = 300;

    /** One year that counts. */
    private record Line(String name, Firm firm, int year, Ratio ratio) {}

    /** Adds the three balances of working capital as columns. */
    static <T> Listing<T> withBalances(Listing<T> table, BiFunction<T, Field, TableCell> cell) {
        Stream.of(Field.RECEIVABLES, Field.INVENTORY, Field.PAYABLES)
                .forEach(field ->
                        table.cells(Strings.capital(Vocabulary.field(field)), item -> cell.apply(item, field)));
        return table;
    }

    Content write() {
        List<Line> lines = lines();
        if (lines.isEmpty()) {
            return new Content();
        }
        Set<String> currencies = lines.stream().map(YearlyFigures::currency).collect(Collectors.toSet());
        Amounts amounts = author.amounts(currencies.size() == 1 ? currency(lines.get(0)) : "");
        Supplier<Listing<Line>> start = () -> new Listing<>(lines)
                .words(
                        phrase("column.company"),
                        line -> currencies.size() == 1 || currency(line).isEmpty()
                                ? line.name()
                                : line.name() + " (" + currency(line) + ")")
                .words(phrase("yearly.year"), line -> String.valueOf(line.year()));
        Indicator measured = benchmark.method().comparablesIndicator();
        Indicator.Formula formula = benchmark.comparablesFormula();
        boolean onRevenue = formula.base() == Field.REVENUE && formula.less() == null;
        Table figures = start.get()
                .cells(
                        Strings.capital(Vocabulary.field(Field.REVENUE)),
                        line -> amounts.cell(line.firm().figure(Field.REVENUE, line.year())))
                .cells(
                        Strings.capital(Vocabulary.field(formula.profit())),
                        line -> amounts.cell(line.ratio().profit()))
                .cells(
                        phrase("yearly.base"),
                        line -> onRevenue
                                ? TableCell.MISSING
                                : amounts.cell(line.ratio().base()))
                .cells(
                        Vocabulary.heading(measured),
                        line -> Benchmark.cell(measured, line.ratio().value()))
                .table(phrase("yearly.figures") + amounts.label());
        Content appendix = new Content()
                .say(Sentences.paragraph(
                        phrase("yearly.introduction"),
                        onRevenue ? "" : phrase("yearly.base-is", benchmark.base(formula)),
                        benchmark.accepted().size() > MAX_COMPANIES ? phrase("comparables.listed", MAX_COMPANIES) : ""))
                .table(figures);
        benchmark
                .method()
                .workingCapital()
                .ifPresent(capital -> appendix.say(phrase("yearly.calculation"))
                        .table(withBalances(
                                        start.get(),
                                        (line, field) ->
                                                amounts.cell(line.firm().figure(field, line.year())))
                                .cells(
                                        phrase("capital.share"),
                                        line -> TableCell.percent(share(line.firm(), line.year(), line.ratio())))
                                .cells(phrase("yearly.adjustment"), line -> benchmark.cell(shift(capital, line)))
                                .cells(
                                        phrase("comparability.after"),
                                        line -> benchmark.cell(line.ratio().value() + shift(capital, line)))
                                .table(phrase("yearly.capital") + amounts.label())));
        return appendix;
    }

    private List<Line> lines() {
        List<Decision> shown =
                benchmark.accepted().stream().limit(MAX_COMPANIES).toList();
        Function<Decision, String> name = Benchmark.distinctNames(benchmark.accepted());
        Map<String, Firm> firms = report.run()
                .panel()
                .require(shown.stream().map(Decision::firmId).toList());
        List<Line> lines = new ArrayList<>();
        for (Decision company : shown.stream()
                .sorted(Comparator.comparing(name, String.CASE_INSENSITIVE_ORDER))
                .toList()) {
            Firm firm = author.inCurrency(requireNonNull(firms.get(company.firmId())));

            benchmark
                    .comparablesPeriod()
                    .years()
                    .forEach(year -> benchmark
                            .counted(firm, year)
                            .ifPresent(ratio -> lines.add(new Line(name.apply(company), firm, year, ratio))));
        }
        return lines;
    }

    /** (The tested party's share − the comparable's) × the interest rate of the tested party's year. */
    private double shift(WorkingCapital capital, Line line) {
        int year = line.year() + benchmark.found().lag();
        Firm tested = benchmark.tested();
        double own = share(tested, year, benchmark.formula().ratio(tested, year).orElseThrow());
        return (own - share(line.firm(), line.year(), line.ratio()))
                * capital.rateFor(year).orElseThrow();
    }

    private static double share(Firm firm, int year, Ratio ratio) {
        return WorkingCapital.of(firm, year).orElseThrow() / ratio.base();
    }

    private static String currency(Line line) {
        return line.firm().text(Attribute.CURRENCY);
    }
}
