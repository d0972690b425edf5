package org.equirange.report.localfile;

import static java.util.stream.Collectors.joining;
import static org.equirange.report.model.Sentences.phrase;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.equirange.document.Content;
import org.equirange.document.Strings;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.panel.SegmentAccounts;
import org.equirange.panel.TieOut;
import org.equirange.pricing.indicator.Indicator;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.indicator.Ratio;
import org.equirange.pricing.message.MessageCode;
import org.equirange.report.model.Schedule;
import org.equirange.report.model.SegmentTables;
import org.equirange.report.model.Sentences;
import org.equirange.report.model.Vocabulary;

/** The tested party's income statement, segments and tie-out. */
final class AccountsChapter {
    private static final int MIN_YEARS = 3;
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

    /** What is wrong with the tie-out. The facts are those whose change makes it another doubt. */
    record Doubt(String code, List<?> facts, String sentence) {}

    private AccountsChapter() {}

    /** The years of the chapter in which the segments are not tied out, or leave a gap of which no test warns. */
    static List<Doubt> doubts(Firm entity, int year, List<FiledTest> tests) {
        Period period = new Period(firstYear(year, tests), year);
        List<Doubt> doubts = new ArrayList<>();
        String untied = entity.segments()
                .map(accounts -> untied(entity, accounts, period))
                .orElse("");
        if (!untied.isEmpty()) {
            doubts.add(new Doubt("not-tied-out", List.of(untied), phrase("segments.untied", untied)));
        }
        List<String> gaps = entity.tieOuts().stream()
                .filter(tieOut -> !tieOut.agrees() && period.years().anyMatch(one -> one == tieOut.year()))
                .map(TieOut::describe)
                .toList();
        boolean warned = tests.stream()
                .flatMap(filed -> filed.test.outcome().finding().cautions().stream())
                .anyMatch(warning -> warning.code() == MessageCode.TIE_OUT_GAP);
        if (!gaps.isEmpty() && !warned) {
            doubts.add(new Doubt("tie-out-gap", gaps, phrase("segments.gap")));
        }
        return doubts;
    }

    private static String untied(Firm entity, SegmentAccounts accounts, Period period) {
        return period.years()
                .filter(accounts.years()::contains)
                .filter(year -> entity.tieOuts().stream().noneMatch(tieOut -> tieOut.year() == year))
                .mapToObj(String::valueOf)
                .collect(joining(", "));
    }

    /** The scale in which the entity's own figures read well. The whole file uses it. */
    static Amounts scale(Firm entity, List<Firm> tested) {
        return Amounts.of(
                "",
                Stream.concat(Stream.of(entity), tested.stream())
                        .flatMap(party -> party.years().stream()
                                .skip(Math.max(0, party.years().size() - MAX_YEARS)))
                        .flatMapToDouble(year -> Stream.concat(INCOME.stream(), BALANCES.stream())
                                .flatMapToDouble(field -> year.get(field).stream())));
    }

    static Content of(Firm entity, List<Firm> segments, int year, List<FiledTest> tests, Amounts amounts) {

        List<Firm> parties = Stream.concat(Stream.of(entity), segments.stream()).toList();
        Period period = new Period(firstYear(year, tests), year);

        Content income = new Content();
        Content balances = new Content();
        for (Firm party : parties) {
            Amounts own = amounts.in(party.text(Attribute.CURRENCY));
            List<Integer> years = years(party, period);
            income.table(income(party, years, own, tests));
            String caption = parties.size() > 1
                    ? phrase("accounts.balances-of", Vocabulary.tidyName(party))
                    : phrase("accounts.balances");
            balances.table(statement(caption, party, BALANCES, years, own));
        }
        Content division = entity.segments()
                .map(accounts -> segments(entity, accounts, period, amounts))
                .orElseGet(Content::new);
        return new Content()
                .section(phrase("accounts.income"), income)
                .section(phrase("segments.title"), division)
                .section(phrase("accounts.balance-sheet"), balances);
    }

    /** The appendix that ties the figures of the chapter's years to the accounts; empty for a firm of a panel. */
    static Content schedule(Firm entity, int year, List<FiledTest> tests, Amounts amounts) {
        Schedule schedule = new Schedule(entity);
        Content tables = new Content();
        for (int one = year; one >= firstYear(year, tests); one--) {
            tables.table(schedule.table(
                            one,
                            field -> INCOME.contains(field) || BALANCES.contains(field),
                            amounts.label(),
                            amounts::cell))
                    .aside(schedule.leftOut(one));
        }
        return tables.isEmpty()
                ? tables
                : new Content().say(phrase("schedule.introduction")).addAll(tables);
    }

    private static int firstYear(int year, List<FiledTest> tests) {
        return Math.max(
                year - MAX_YEARS + 1,
                tests.stream().mapToInt(test -> test.firstYear(year)).reduce(year - MIN_YEARS + 1, Math::min));
    }

    private static List<Integer> years(Firm party, Period period) {
        return period.years()
                .filter(year -> party.year(year).isPresent())
                .boxed()
                .toList();
    }

    private static Table income(Firm party, List<Integer> years, Amounts amounts, List<FiledTest> tests) {
        Table income =
                statement(phrase("accounts.income-of", Vocabulary.tidyName(party)), party, INCOME, years, amounts);
        tests.stream()
                .filter(test -> test.party().id().equals(party.id()))
                .flatMap(test -> test.measure().stream())
                .map(FiledTest.Measure::indicator)
                .distinct()
                .forEach(indicator -> {
                    Indicator.Formula formula = indicator.formula().orElseThrow();
                    Stream<TableCell> cells = years.stream()
                            .map(year -> TableCell.of(formula.ratio(party, year).map(Ratio::value), indicator::show));
                    income.total(Vocabulary.heading(indicator), cells);
                });
        return income;
    }

    private static Content segments(Firm entity, SegmentAccounts accounts, Period period, Amounts amounts) {
        List<Integer> years =
                period.years().filter(accounts.years()::contains).boxed().toList();
        List<TieOut> tieOuts = entity.tieOuts().stream()
                .filter(tieOut -> years.contains(tieOut.year()))
                .toList();
        String allocations = accounts.allocations().stream()
                .map(allocation -> phrase(
                        "segments.allocation",
                        allocation.segment(),
                        allocation.by().map(Vocabulary::field).orElse(phrase("segments.given-shares"))))
                .collect(joining(" "));
        Content content = new Content()
                .say(Sentences.paragraph(
                        phrase("segments.division", Vocabulary.list("and", accounts.parties())),
                        allocations,
                        allocations.isEmpty() ? "" : phrase("segments.after-allocation")));
        String untied = untied(entity, accounts, period);
        content.say(untied.isEmpty() ? "" : phrase("segments.untied", untied));
        if (tieOuts.stream().anyMatch(tieOut -> !tieOut.agrees())) {
            content.say(phrase("segments.gap"));
        } else if (!tieOuts.isEmpty()) {
            boolean exact = tieOuts.stream().allMatch(tieOut -> tieOut.gap() == 0);
            content.say(phrase(exact ? "segments.agree" : "segments.agree-rounded"));
        }
        Amounts own = accounts.currency().isEmpty() ? amounts : amounts.in(accounts.currency());
        SegmentTables tables = new SegmentTables(entity, accounts, own.label(), own::cell);
        years.forEach(year -> content.addAll(tables.in(year)));
        return content;
    }

    private static Table statement(
            String caption, Firm firm, List<Field> fields, List<Integer> years, Amounts amounts) {
        Table table = new Table(
                caption + amounts.label(), phrase("column.year"), years.stream().map(String::valueOf));
        for (Field field : fields) {
            if (years.stream().anyMatch(year -> firm.figure(field, year).isPresent())) {
                table.marked(
                        TOTALS.contains(field) ? Table.Emphasis.TOTAL : Table.Emphasis.PLAIN,
                        Strings.capital(Vocabulary.field(field)),
                        years.stream().map(year -> amounts.cell(firm.figure(field, year))));
            }
        }
        return table;
    }
}
