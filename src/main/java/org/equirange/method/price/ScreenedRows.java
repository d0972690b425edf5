package org.equirange.method.price;

import static java.util.stream.Collectors.toCollection;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.finance.loan.DayCount;
import org.equirange.finance.loan.Rating;
import org.equirange.panel.CurrencySigns;
import org.equirange.panel.Figures;
import org.equirange.pricing.message.Message;
import org.equirange.pricing.message.MessageCode;
import org.equirange.pricing.price.Loan;
import org.equirange.pricing.price.PriceMetric;
import org.equirange.pricing.price.PriceRows;
import org.equirange.pricing.price.PriceTerms;
import org.equirange.read.fields.Unit;
import org.equirange.read.tables.DateColumns;
import org.equirange.read.tables.HeadedTable;
import org.equirange.read.tables.NumberColumns;
import org.equirange.support.Refusal;

/** A test's table, read as its study says. What cannot be read without a guess is refused. */
final class ScreenedRows implements PriceRows {
    private final RowQuery query;
    private final HeadedTable table;
    private final RowIds ids;
    private final List<Message> cautions = new ArrayList<>();
    private final List<RowScreen> screens = new ArrayList<>();
    private final ColumnScreens columns;
    private final Optional<Integer> nameColumn;
    private final int priceColumn;
    private final double[] prices;

    /** The rows whose prices cannot be compared, even if a reviewer accepts them. */
    private final BitSet inOtherCurrency = new BitSet();

    /** {@code currency} is the transaction's, or "" where that is not known. */
    ScreenedRows(RowQuery query, PriceTerms terms, Optional<Loan> loan, String currency) {
        this.query = query;
        table = query.open();
        table.checkWidths();
        priceColumn = find(RowQuery.Column.PRICE).orElseThrow();
        nameColumn = find(RowQuery.Column.NAME);
        ids = new RowIds(table, find(RowQuery.Column.ID));
        cautions.addAll(ids.cautions());

        Set<Integer> ofNumbers = new TreeSet<>(Set.of(priceColumn));
        Set<Integer> ofDates = new TreeSet<>();
        find(RowQuery.Column.TERM).ifPresent(ofNumbers::add);
        find(RowQuery.Column.MATURITY).ifPresent(ofDates::add);
        find(RowQuery.Column.DATE).ifPresent(ofDates::add);
        query.where().stream()
                .filter(condition -> condition.values().isEmpty())
                .forEach(condition -> (ColumnScreens.hasDates(condition) ? ofDates : ofNumbers).add(column(condition)));
        NumberColumns numbers = new NumberColumns(
                table,
                table.decimalMark(
                        ofNumbers, note -> cautions.add(MessageCode.READ_AS.with(table.name(), note.message()))));
        DateColumns dates = new DateColumns(table, ofDates);
        columns = new ColumnScreens(numbers, dates, ids, cautions);

        prices = terms.metric().isRate()
                ? rates(numbers, terms)
                : numbers.prices(
                        priceColumn, currency, find(RowQuery.Column.CURRENCY).isPresent());
        columns.noteUnreadable(priceColumn, prices, "a number");
        query.where().forEach(condition -> screens.add(columns.of(condition, column(condition))));
        screenCurrency(currency, terms.metric());
        loan.ifPresent(known -> screenLikeness(known, numbers, dates));
    }

    private double[] rates(NumberColumns numbers, PriceTerms terms) {
        NumberColumns.Rates rates = numbers.rates(
                priceColumn,
                query.scale(),
                terms.price(),
                "Set comparables.price_as to percent, fractions or basis-points.");
        if (rates.assumed()) {
            cautions.add(MessageCode.ROWS_AS_FRACTIONS.with(table.header(priceColumn)));
        }
        return rates.values();
    }

    private void screenCurrency(String currency, PriceMetric metric) {
        List<String> allowed = query.currencies().isEmpty() ? List.of(currency) : query.currencies();
        Optional<Integer> named = find(RowQuery.Column.CURRENCY);
        if (named.isPresent() && allowed.contains("")) {
            throw Refusal.input("The tested party has no currency to compare with. Set the test's currency.");
        } else if (named.isPresent()) {
            screens.add(columns.values(named.get(), allowed, false, false));
            for (int row = 0; row < prices.length && !metric.isRate(); row++) {
                String code = currencyIn(row, named.get());
                if (CurrencySigns.differ(code, currency)) {
                    prices[row] = Double.NaN;
                    inOtherCurrency.set(row);
                }
            }
        } else if (metric != PriceMetric.ROYALTY_RATE) {
            IntPredicate counts = row -> ids.defect(row).isEmpty()
                    && screens.stream().allMatch(screen -> screen.passes().test(row));
            int[] evident = table.currencyColumns().toArray();
            for (int column : evident) {
                Set<String> codes = IntStream.range(0, size())
                        .filter(counts)
                        .mapToObj(row -> currencyIn(row, column))
                        .collect(toCollection(TreeSet::new));
                codes.add(currency);
                if (codes.stream()
                        .anyMatch(one -> codes.stream().anyMatch(other -> CurrencySigns.differ(one, other)))) {
                    throw Refusal.input(table.name() + ": the column \"" + table.header(column) + "\" has "
                            + (currency.isEmpty()
                                    ? "several currencies. Set the test's currency, and name"
                                    : "other currencies than " + currency + ". Name")
                            + " the column under comparables.currency.");
                }
            }
            if (evident.length == 0 && metric == PriceMetric.INTEREST_RATE) {
                cautions.add(MessageCode.NO_CURRENCIES.with(currency.isEmpty() ? "the loan's" : currency));
            }
        }
    }

    /** "" unless the cell holds a currency's code or sign. */
    private String currencyIn(int row, int column) {
        String text = Unit.currencyCode(table.text(row, column));
        return Unit.isCurrency(text) || Unit.majorOf(text).isPresent()
                ? text
                : text.length() == 1 ? CurrencySigns.in(text) : "";
    }

    /** The screens on date, rating and term. */
    private void screenLikeness(Loan loan, NumberColumns numbers, DateColumns dates) {
        Loan.Tolerances within = query.tolerances();
        double[] quoted = find(RowQuery.Column.DATE).map(dates::days).orElseGet(() -> {
            double day = (double) query.asOf().orElseThrow().toEpochDay();
            return DoubleStream.generate(() -> day).limit(size()).toArray();
        });
        double start = (double) loan.start().toEpochDay();
        String near = "within " + Figures.count(within.days(), "day") + " of " + loan.start();
        find(RowQuery.Column.DATE)
                .ifPresent(column -> screens.add(
                        columns.bounds(column, quoted, "a date", start - within.days(), start + within.days(), near)));

        int ratings = find(RowQuery.Column.RATING).orElseThrow();
        Rating rating = loan.rating().orElseThrow();
        Map<String, Double> notches = new HashMap<>();
        double[] grades = IntStream.range(0, size())
                .mapToDouble(row -> notches.computeIfAbsent(
                        table.text(row, ratings),
                        text -> Rating.parse(text)
                                .map(known -> (double) known.notch())
                                .orElse(Double.NaN)))
                .toArray();
        String alike =
                "within " + within.notches() + (within.notches() == 1 ? " notch of " : " notches of ") + rating.label();
        screens.add(columns.bounds(
                ratings,
                grades,
                "a rating",
                rating.notch() - within.notches(),
                rating.notch() + within.notches(),
                alike));

        double shortest = Math.max(0, loan.term() - within.ofTerm(loan));
        double longest = loan.term() + within.ofTerm(loan);
        String span = Figures.amount(shortest) + " to " + Figures.amount(longest) + " years";
        Optional<Integer> term = find(RowQuery.Column.TERM);
        if (term.isPresent()) {
            screens.add(columns.bounds(term.get(), numbers.years(term.get()), "a term", shortest, longest, span));
            return;
        }
        int column = find(RowQuery.Column.MATURITY).orElseThrow();
        // A row without a date has left at that screen, unless a reviewer overrides it.
        double[] from = DoubleStream.of(quoted)
                .map(day -> Double.isNaN(day) ? start : day)
                .toArray();
        double[] terms = dates.maturities(column, from);
        Arrays.setAll(
                terms,
                row -> Double.isNaN(terms[row])
                        ? Double.NaN
                        : DayCount.years(
                                LocalDate.ofEpochDay((long) from[row]), LocalDate.ofEpochDay((long) terms[row])));
        screens.add(columns.bounds(
                column,
                terms,
                "a date",
                shortest,
                longest,
                span + " away",
                row -> table.text(row, column) + " (" + Figures.amount(terms[row]) + " years)"));
    }

    private Optional<Integer> find(RowQuery.Column column) {
        return query.find(column, table);
    }

    private int column(RowQuery.Condition condition) {
        return table.column(condition.column());
    }

    HeadedTable table() {
        return table;
    }

    @Override
    public String source() {
        return table.name();
    }

    @Override
    public int size() {
        return table.size();
    }

    @Override
    public String id(int row) {
        return ids.id(row);
    }

    @Override
    public String writtenId(int row) {
        return ids.written(row);
    }

    @Override
    public String name(int row) {
        return nameColumn.map(column -> table.text(row, column)).orElse("");
    }

    @Override
    public Optional<Message> defect(int row) {
        return ids.defect(row);
    }

    @Override
    public OptionalDouble price(int row) {
        return Double.isNaN(prices[row]) ? OptionalDouble.empty() : OptionalDouble.of(prices[row]);
    }

    @Override
    public Message priceGap(int row) {
        return inOtherCurrency.get(row)
                ? MessageCode.ROW_OTHER_CURRENCY.with(
                        table.text(row, find(RowQuery.Column.CURRENCY).orElseThrow()))
                : columns.gap(row, priceColumn, "a number");
    }

    @Override
    public List<RowScreen> screens() {
        return screens;
    }

    @Override
    public List<Message> cautions() {
        return cautions;
    }
}
