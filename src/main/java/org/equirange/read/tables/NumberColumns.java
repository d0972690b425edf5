package org.equirange.read.tables;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.equirange.panel.CurrencySigns;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Unit;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/** Reads a table's columns as numbers. A cell without one is NaN. */
public record NumberColumns(HeadedTable table, DecimalMark mark) {
    /** Three quarters of royalties or yields lie below this, so larger bare numbers are hardly fractions. */
    private static final double LARGEST_USUAL_RATE = 0.25;

    /** A rate this many times another is likelier to be on another scale than to be mispriced. */
    private static final double OTHER_SCALE = 20;

    /** In "EUR per thousand" the scale is that of the quantity, and in "EUR thousand per tonne" that of the price. */
    private static final Pattern PER_QUANTITY =
            Pattern.compile("(?i)(?:/|\\b(?:per|pro|je|par|por)\\b).*?(?=[()\\[\\];]|,(?!\\d)| in |$)");

    private static final Pattern TERM = Pattern.compile("([\\d.,]+)[ -]?(\\p{L}+)\\.?");
    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Map<Pattern, Double> PERIODS_IN_A_YEAR = Map.of(
            Pattern.compile("y|yrs?|years?|j|jahren?|jahr|jaar|ans?|annees?|anos?|ann[io]"), 1.0,
            Pattern.compile("m|mos?|mths?|months?|monaten?|monat|mois|mes|meses|mesi|maanden"), 12.0,
            Pattern.compile("d|days?|tagen?|jours?|dias?|giorni|dagen"), 365.25);

    /**
     * Rates as fractions.
     *
     * @param assumed whether nothing but their size says that they are fractions
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Rates(double[] values, boolean assumed) {}

    /** Each cell as it is written, times a power of ten. A percentage is no such number. */
    public double[] numbers(int column, int exponent) {
        return each(column, cell -> isPercent(cell) ? Double.NaN : mark.parse(cell, 0, exponent));
    }

    public boolean hasPercentages(int column) {
        return IntStream.range(0, table.size()).anyMatch(row -> isPercent(table.cell(row, column)));
    }

    /**
     * Prices at the scale that the column's header states. Those in another currency than the test's are refused.
     *
     * @param currency the test's; "" where that is not known, and the prices need only share one
     * @param byRow whether each row names its currency, so that only the header can contradict the test
     */
    public double[] prices(int column, String currency, boolean byRow) {
        String remedy = ". Prices are not converted. Set the test's currency, or bring the table into one.";
        String header = table.header(column);
        String named = table.name() + ": the column \"" + header + "\"";
        Unit own = HeadedTable.unitIn(PER_QUANTITY.matcher(header).replaceAll(""))
                .and(new Unit(0, HeadedTable.unitIn(header).currency()));
        Unit titled = table.unitOfTitles();
        String stated = byRow ? own.currency() : own.and(titled).currency();
        if (CurrencySigns.differ(stated, currency)) {
            throw Refusal.input(named + " is in " + stated + ", and the test is in " + currency + remedy);
        } else if (own.equals(Unit.NONE) && titled.exponent() != 0) {
            throw Refusal.input(
                    named + " stands under a title that says " + titled.label()
                            + ", which may not hold for a price. Write its unit in its header, as in Price (EUR) or Price (EUR thousand).");
        }
        double[] prices = numbers(column, own.exponent());
        String common = currency.isEmpty() ? stated : currency;
        for (int row = 0; row < prices.length && !byRow; row++) {
            String sign = Double.isNaN(prices[row]) ? "" : CurrencySigns.in(table.text(row, column));
            if (CurrencySigns.differ(sign, common)) {
                throw Refusal.input(table.name() + ": " + table.describe(row, column)
                        + (currency.isEmpty() ? ", and other prices are in " : ", and the test is in ") + common
                        + remedy);
            }
            common = sign.length() > common.length() ? sign : common;
        }
        return prices;
    }

    /**
     * Rates, which are percentages if the cells or the header say so. Any doubt about that is refused.
     *
     * @param given what the user says that bare numbers are
     * @param like a rate that the column should resemble, such as the one tested
     * @param remedy how to settle a doubt
     */
    public Rates rates(int column, Optional<RateScale> given, OptionalDouble like, String remedy) {
        Optional<RateScale> stated = given.or(() -> RateScale.ofHeader(table.header(column)));
        int exponent = stated.orElse(RateScale.FRACTIONS).exponent();
        double[] rates = each(
                column,
                cell -> cell.isPercent(0)
                        ? mark.parse(cell, 0, 0)
                        : isPercent(cell)
                                ? mark.parse(cell.text(0).replaceFirst("%(?: ?p\\.? ?a\\.?)?$", ""), -2)
                                : mark.parse(cell, 0, exponent));
        int[] bare = IntStream.range(0, rates.length)
                .filter(row -> !Double.isNaN(rates[row]) && rates[row] != 0 && !isPercent(table.cell(row, column)))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> Math.abs(rates[row])))
                .mapToInt(row -> row)
                .toArray();
        if (given.isPresent() || bare.length == 0) {
            return new Rates(rates, false);
        }
        int typical = bare[3 * bare.length / 4];
        int largest = bare[bare.length - 1];
        double size = Math.abs(rates[typical]);
        double expected = Math.abs(like.orElse(0));
        boolean mixed = hasPercentages(column);
        boolean doubtful = stated.isPresent()
                // Fractions under a header that says percent, as a workbook's percentages are saved to text.
                ? 100 * size < LARGEST_USUAL_RATE && (mixed || expected == 0 || expected > OTHER_SCALE * size)
                : mixed || size > LARGEST_USUAL_RATE || (expected > 0 && size > OTHER_SCALE * expected);
        if (doubtful || (stated.isEmpty() && Math.abs(rates[largest]) >= 1)) {
            throw Refusal.input(table.name() + ": " + table.describe(doubtful ? typical : largest, column)
                    + ", and it is not clear whether that is a percentage. " + remedy);
        }
        return new Rates(rates, stated.isEmpty() && expected == 0);
    }

    /** Terms in years, from numbers such as 5, 5Y or 60 months. A bare number is in the header's unit, or else in years. */
    public double[] years(int column) {
        double ofHeader = WORD.matcher(table.header(column))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.length() > 1)
                .mapToDouble(NumberColumns::periodsInAYear)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(1);
        return each(column, cell -> {
            Matcher term = TERM.matcher(cell.text(0));
            return term.matches()
                    ? mark.parse(term.group(1), 0) / periodsInAYear(term.group(2))
                    : mark.parse(cell, 0, 0) / ofHeader;
        });
    }

    private static double periodsInAYear(String word) {
        String folded = Texts.fold(word);
        return PERIODS_IN_A_YEAR.entrySet().stream()
                .filter(unit -> unit.getKey().matcher(folded).matches())
                .mapToDouble(Map.Entry::getValue)
                .findAny()
                .orElse(Double.NaN);
    }

    private static boolean isPercent(CellRow cell) {
        return cell.isPercent(0) || cell.text(0).indexOf('%') >= 0;
    }

    private double[] each(int column, ToDoubleFunction<CellRow> read) {
        return IntStream.range(0, table.size())
                .mapToDouble(row -> read.applyAsDouble(table.cell(row, column)))
                .toArray();
    }
}
