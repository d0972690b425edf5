package org.equirange.report.localfile;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportedTest;

/** The tested party's own figures. */
final class AccountsChapter {
    private static final int MOST_YEARS = 6;
    private static final List<Field> INCOME = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_EXPENSES,
            Field.OPERATING_PROFIT,
            Field.INTEREST_EXPENSE,
            Field.PRETAX_PROFIT,
            Field.TAX_EXPENSE,
            Field.NET_INCOME);
    private static final List<Field> BALANCES = List.of(
            Field.CASH,
            Field.RECEIVABLES,
            Field.INVENTORY,
            Field.FIXED_ASSETS,
            Field.TOTAL_ASSETS,
            Field.PAYABLES,
            Field.CURRENT_LIABILITIES,
            Field.EQUITY);
    private static final Set<Field> TOTALS =
            Set.of(Field.REVENUE, Field.GROSS_PROFIT, Field.OPERATING_PROFIT, Field.TOTAL_ASSETS);

    private AccountsChapter() {}

    static Content of(Firm entity, int year, List<Benchmark> benchmarks, List<ReportedTest> others) {
        // Amount B looks at the three years before, with the opening balances of the first.
        boolean amountB = others.stream().anyMatch(test -> test.outcome().method() instanceof AmountB);
        int first = Math.max(
                year - MOST_YEARS + 1,
                benchmarks.stream()
                        .mapToInt(benchmark -> benchmark.found().period().first())
                        .reduce(amountB ? year - AmountB.YEARS - 1 : year - 2, Math::min));
        List<Integer> years = IntStream.rangeClosed(first, year)
                .filter(one -> entity.year(one).isPresent())
                .boxed()
                .toList();
        Amounts amounts = Amounts.of(
                entity.text(Attribute.CURRENCY),
                Stream.concat(INCOME.stream(), BALANCES.stream())
                        .flatMapToDouble(
                                field -> years.stream().flatMapToDouble(one -> entity.figure(field, one).stream())));
        Table income = statement("Income statement of " + Phrases.name(entity), entity, INCOME, years, amounts);
        benchmarks.stream()
                .filter(benchmark -> benchmark.tested().id().equals(entity.id()))
                .map(Benchmark::indicator)
                .distinct()
                .forEach(indicator -> income.marked(
                        Table.Emphasis.TOTAL,
                        row(
                                Words.capital(Labels.indicator(indicator)),
                                years,
                                one -> TableCell.of(
                                        indicator
                                                .formula()
                                                .orElseThrow()
                                                .ratio(entity, one)
                                                .map(Ratio::value),
                                        indicator::show))));
        return new Content()
                .section("Income statement", new Content().table(income))
                .section(
                        "Balance sheet",
                        new Content()
                                .table(statement(
                                        "Selected balances at the end of the year", entity, BALANCES, years, amounts)));
    }

    private static Table statement(
            String caption, Firm firm, List<Field> fields, List<Integer> years, Amounts amounts) {
        Table table = new Table(
                caption + amounts.label(),
                Stream.concat(Stream.of("Fiscal year"), years.stream().map(String::valueOf))
                        .toArray(String[]::new));
        fields.stream()
                .filter(field ->
                        years.stream().anyMatch(year -> firm.figure(field, year).isPresent()))
                .forEach(field -> table.marked(
                        TOTALS.contains(field) ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                        row(
                                Words.capital(Phrases.field(field)),
                                years,
                                year -> amounts.cell(firm.figure(field, year)))));
        return table;
    }

    private static Object[] row(String label, List<Integer> years, Function<Integer, TableCell> cell) {
        return Stream.concat(Stream.of(TableCell.words(label)), years.stream().map(cell))
                .toArray();
    }
}
