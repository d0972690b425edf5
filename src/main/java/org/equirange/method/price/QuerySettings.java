package org.equirange.method.price;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.method.range.settings.DecisionSettings;
import org.equirange.panel.Figures;
import org.equirange.panel.Quantities;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.search.Review;
import org.equirange.read.tables.HeadedTable;
import org.equirange.read.tables.RateScale;
import org.equirange.read.tables.UserTable;
import org.equirange.read.values.Dialect;
import org.equirange.study.Inputs;
import org.equirange.study.Section;
import org.equirange.study.TestContext;
import org.equirange.study.Value;
import org.equirange.support.Refusal;

/** Reads {@code comparables}, and the table that it names. */
final class QuerySettings {
    /** Under this key a run records the digest of the table that it stored. */
    static final String STORED = "stored_as";

    /** The keys that choose the table. */
    static final List<String> OF_FILE = List.of("file", "sheet", "encoding", "separator");

    private static final List<String> KEYS = List.of(
            "id", "name", "price", "currency", "where", "decisions", "review", "decimal_mark", "date_order", STORED);
    private static final List<String> OF_LOANS = List.of("rating", "maturity", "term", "date", "as_of", "within");

    private QuerySettings() {}

    static RowQuery read(Section test, TestContext context, PriceMetric metric, Optional<Loan> loan) {
        Value given = test.require(
                "comparables",
                "Name the table and its columns, as in {file: prices.csv, id: Invoice, price: Price}, or give a range.");
        if (!given.isSection()) {
            throw given.refuse("the table's columns must be named.")
                    .withRemedy("Write it as {file: prices.csv, id: Invoice, price: Price}.");
        }
        return test.read("comparables", section -> query(section, context, metric, loan));
    }

    private static RowQuery query(Section section, TestContext context, PriceMetric metric, Optional<Loan> loan) {
        section.checkKeys(Stream.of(
                        OF_FILE,
                        KEYS,
                        metric.isRate() ? List.of("price_as") : List.<String>of(),
                        loan.isPresent() ? OF_LOANS : List.<String>of())
                .flatMap(List::stream)
                .toList());
        Value file = section.require("file", "Name the table of comparables.");
        section.require("price", "Name the column of the " + metric.noun() + "s.");
        Map<RowQuery.Column, String> columns = new EnumMap<>(RowQuery.Column.class);
        for (RowQuery.Column column : RowQuery.Column.values()) {
            section.find(column.key()).ifPresent(header -> columns.put(column, header.text()));
        }
        Optional<LocalDate> asOf = section.find("as_of").map(TermSettings::date);
        Section within = section.find("within").map(Value::section).orElse(null);
        Loan.Tolerances tolerances =
                loan.isPresent() ? section.read("within", QuerySettings::tolerances) : Loan.Tolerances.DEFAULT;
        List<String> currencies = Stream.ofNullable(within)
                .flatMap(keys -> keys.find("currencies").stream())
                .flatMap(list -> list.words().stream())
                .map(Value::currency)
                .toList();
        if (!currencies.isEmpty()) {
            section.require("currency", "Name the column of the currencies.");
        }
        loan.ifPresent(known -> checkLoan(section, known, asOf, tolerances));

        Dialect dialect = Inputs.dialect(section, Dialect.detected("comparables"));
        List<String> wanted = List.copyOf(columns.values());
        UserTable table = section.find(STORED)
                .map(digest -> context.tables()
                        .stored(digest.text())
                        .orElseThrow(() -> digest.refuse("only a stored run has this table.")
                                .withRemedy("Leave the key out.")))
                .orElseGet(() -> context.table(file, dialect, head -> HeadedTable.fit(head, wanted)));
        section.record(STORED, table.digest());
        Map<String, Review> reviews = section.find("decisions")
                .map(value -> DecisionSettings.read(
                        section, value, columns.getOrDefault(RowQuery.Column.ID, ""), context.filesRead()))
                .orElse(Map.of());
        if (!reviews.isEmpty()) {
            section.require("id", "Name the column of the identifiers that the decisions use.");
        }
        RowQuery query = new RowQuery(
                table,
                columns,
                dialect.decimalMark(),
                dialect.dateOrder(),
                section.find("price_as").map(value -> value.choice(List.of(RateScale.values()))),
                section.find("where").map(value -> conditions(value.section())).orElse(List.of()),
                currencies,
                asOf,
                tolerances,
                reviews,
                section.find("review")
                        .map(value -> value.lookUp(Map.of("required", true, "optional", false)))
                        .orElse(false));
        HeadedTable opened = query.open();
        for (RowQuery.Column column : columns.keySet()) {
            try {
                opened.column(columns.getOrDefault(column, ""));
            } catch (Refusal missing) {
                throw section.require(column.key(), "").refuse(missing.reason());
            }
        }
        return query;
    }

    private static void checkLoan(Section section, Loan loan, Optional<LocalDate> asOf, Loan.Tolerances within) {
        section.require("rating", "Name the column of the ratings.");
        requireOne(
                section,
                "maturity",
                "term",
                "Name the column of the maturities under maturity, or that of the terms under term.");
        requireOne(
                section,
                "as_of",
                "date",
                "Give the day of the quotes under as_of, or name the column of each row's date under date.");
        long days = Math.abs(ChronoUnit.DAYS.between(asOf.orElse(loan.start()), loan.start()));
        if (days > within.days()) {
            throw section.require("as_of", "")
                    .refuse("the quotes are dated " + Figures.count(days, "day") + " from the loan's start, and "
                            + within.days() + " are allowed.")
                    .withRemedy("Bring quotes of that time, or set comparables.within.days.");
        }
    }

    private static void requireOne(Section section, String usual, String other, String remedy) {
        if (section.find(other).isEmpty()) {
            section.require(usual, remedy);
        } else if (section.find(usual).isPresent()) {
            throw section.require(other, "")
                    .refuse("give only one of " + usual + " and " + other + ".")
                    .withRemedy(remedy);
        }
    }

    private static Loan.Tolerances tolerances(Section within) {
        Loan.Tolerances usual = Loan.Tolerances.DEFAULT;
        within.find("currencies").ifPresent(Value::words);
        return new Loan.Tolerances(
                within.get("notches", String.valueOf(usual.notches())).whole(0, 21),
                within.get("years", Figures.number(usual.years())).number(0, 100),
                within.get("share", Figures.number(100 * usual.share()) + "%").rate(0, 10),
                within.get("days", String.valueOf(usual.days())).whole(0, 36_500));
    }

    private static List<RowQuery.Condition> conditions(Section where) {
        return where.written().stream()
                .map(column -> condition(column, where.require(column, "Give its values, or bounds such as {min: 3}.")))
                .toList();
    }

    private static RowQuery.Condition condition(String column, Value value) {
        if (!value.isSection()) {
            return new RowQuery.Condition(column, values(value), false, "", "");
        }
        Section keys = value.section();
        keys.checkKeys(List.of("min", "max", "not"));
        List<String> excluded = keys.find("not").map(QuerySettings::values).orElse(List.of());
        List<Value> bounds =
                Stream.of("min", "max").flatMap(key -> keys.find(key).stream()).toList();
        if (excluded.isEmpty() == bounds.isEmpty()) {
            throw value.refuse("give either bounds under min and max, or values under not.");
        }
        double[] ends = bounds.stream()
                .mapToDouble(end -> ColumnScreens.isDate(end.text())
                        ? (double) TermSettings.date(end).toEpochDay()
                        : end.parse(Quantities::number))
                .toArray();
        long kinds = bounds.stream()
                .map(end -> List.of(ColumnScreens.isDate(end.text()), end.text().endsWith("%")))
                .distinct()
                .count();
        if (kinds > 1 || (ends.length == 2 && ends[0] > ends[1])) {
            throw value.refuse("min and max must be written alike, and min must not be the larger.");
        }
        return new RowQuery.Condition(column, excluded, !excluded.isEmpty(), keys.text("min"), keys.text("max"));
    }

    /** A value may hold a comma, so only a list has several. */
    private static List<String> values(Value list) {
        if (list.items().isEmpty()) {
            throw list.refuse("the list is empty.").withRemedy("Fill it, or leave the key out.");
        }
        return list.items().stream().map(Value::text).toList();
    }
}
