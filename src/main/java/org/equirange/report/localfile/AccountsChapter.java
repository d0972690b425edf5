package org.equirange.report.localfile;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.document.Words;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.SegmentAccounts;
import org.equirange.panel.TieOut;
import org.equirange.pricing.amountb.AmountB;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.report.model.Labels;
import org.equirange.report.model.ReportedTest;
import org.equirange.report.model.SegmentTables;

/** The tested party's income statement, segments and tie-out. */
final class AccountsChapter {
    private static final int MAX_YEARS = 6;
    private static final List<Field> INCOME = List.of(
            Field.REVENUE,
            Field.COGS,
            Field.GROSS_PROFIT,
            Field.OPERATING_EXPENSES,
            Field.PASS_THROUGH_COSTS,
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

    static Content of(
            Firm entity, List<Firm> segments, int year, List<Benchmark> benchmarks, List<ReportedTest> others) {
        // Amount B looks at the three years before, with the opening balances of the first.
        boolean amountB = others.stream().anyMatch(test -> test.outcome().method() instanceof AmountB);
        int first = Math.max(
                year - MAX_YEARS + 1,
                benchmarks.stream()
                        .mapToInt(benchmark -> benchmark.found().period().first())
                        .reduce(amountB ? year - AmountB.YEARS - 1 : year - 2, Math::min));
        List<Firm> parties = Stream.concat(Stream.of(entity), segments.stream()).toList();
        Period period = new Period(first, year);
        Amounts amounts = Amounts.of(
                entity.text(Attribute.CURRENCY),
                parties.stream()
                        .flatMapToDouble(party -> Stream.concat(INCOME.stream(), BALANCES.stream())
                                .flatMapToDouble(field -> years(party, period).stream()
                                        .flatMapToDouble(one -> party.figure(field, one).stream()))));
        Content income = new Content();
        Content balances = new Content();
        for (Firm party : parties) {
            Amounts own = amounts.in(party.text(Attribute.CURRENCY));
            List<Integer> years = years(party, period);
            income.table(income(party, years, own, benchmarks));
            balances.table(statement(
                    "Selected balances" + (parties.size() > 1 ? " of " + Phrases.name(party) : "")
                            + " at the end of the year",
                    party,
                    BALANCES,
                    years,
                    own));
        }
        return new Content()
                .section("Income statement", income)
                .section(
                        "Segments and tie-out",
                        entity.segments()
                                .map(accounts -> segments(entity, accounts, period, amounts))
                                .orElseGet(Content::new))
                .section("Balance sheet", balances);
    }

    private static List<Integer> years(Firm party, Period period) {
        return period.years()
                .filter(year -> party.year(year).isPresent())
                .boxed()
                .toList();
    }

    private static Table income(Firm party, List<Integer> years, Amounts amounts, List<Benchmark> benchmarks) {
        Table income = statement("Income statement of " + Phrases.name(party), party, INCOME, years, amounts);
        benchmarks.stream()
                .filter(benchmark -> benchmark.tested().id().equals(party.id()))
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
                                                .ratio(party, one)
                                                .map(Ratio::value),
                                        indicator::show))));
        return income;
    }

    private static Content segments(Firm entity, SegmentAccounts accounts, Period period, Amounts amounts) {
        List<Integer> years =
                period.years().filter(accounts.years()::contains).boxed().toList();
        List<TieOut> tieOuts = entity.tieOuts().stream()
                .filter(tieOut -> years.contains(tieOut.year()))
                .toList();
        Content content = new Content()
                .say("The entity's accounts are divided into the segments " + Phrases.list(accounts.parties())
                        + "."
                        + accounts.allocations().stream()
                                .map(allocation -> " The amounts of " + allocation.segment()
                                        + " are spread over them by "
                                        + allocation.by().map(Phrases::field).orElse("given shares") + ".")
                                .collect(joining())
                        + (accounts.allocations().isEmpty()
                                ? ""
                                : " The segments' income statements above are those after this allocation."));
        String untied = years.stream()
                .filter(year -> tieOuts.stream().noneMatch(tieOut -> tieOut.year() == year))
                .map(String::valueOf)
                .collect(joining(", "));
        if (!untied.isEmpty()) {
            content.placeholder(
                    "To be completed: the tie-out of the segments to the entity's own accounts for " + untied + ".");
        }
        if (tieOuts.stream().anyMatch(tieOut -> !tieOut.agrees())) {
            content.placeholder(
                    "To be resolved before filing: the segments do not add up to the entity's own accounts. The tables show the gap.");
        } else if (!tieOuts.isEmpty()) {
            content.say("Where the tables show the entity's own accounts, the segments add up to them"
                    + (tieOuts.stream().allMatch(tieOut -> tieOut.gap() == 0) ? "." : ", apart from rounding."));
        }
        Amounts own = accounts.currency().isEmpty() ? amounts : amounts.in(accounts.currency());
        SegmentTables tables = new SegmentTables(entity, accounts, own.label(), own::cell);
        years.forEach(year -> content.addAll(tables.in(year)));
        return content;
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
