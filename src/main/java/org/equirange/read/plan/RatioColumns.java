package org.equirange.read.plan;

import static java.util.stream.Collectors.groupingBy;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Unit;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Table;
import org.equirange.read.values.DecimalMark;

/** Finds the columns that bear an amount's name and hold a ratio, as research panels do that scale their variables by assets. */
final class RatioColumns {
    /** No firm's amounts are all this small against its assets or revenue. */
    private static final double MILLIONTH = 1e-6;
    /** A quotient is believed when this many printed digits agree with it, over all different rows. */
    private static final int MIN_DIGITS = 8;
    /** Winsorising changes a few rows of a ratio, so one in this many may differ. */
    private static final int MISSES_ONE_IN = 10;
    /** A ratio in percent may be this large. */
    private static final double LARGEST_RATIO = 1000;

    /** Beside assets or revenue of this much, this many different figures below 1 are worth a note. Both are our own choice. */
    private static final double SOME_SIZE = 100;

    private static final int MIN_VALUES = 5;

    private final Table table;
    private final SampleRows sample;
    private final DecimalMark mark;
    private final Map<Integer, double[]> numbers = new HashMap<>();

    private RatioColumns(Table table, SampleRows sample, DecimalMark mark) {
        this.table = table;
        this.sample = sample;
        this.mark = mark;
    }

    /** Each such column, with the evidence in words. */
    static Map<Column, String> find(Table table, SampleRows sample, DecimalMark mark) {
        RatioColumns finder = new RatioColumns(table, sample, mark);
        List<Column> amounts =
                table.layout().columns().stream().filter(Column::isAmount).toList();
        Map<List<OptionalInt>, List<Column>> sizes = amounts.stream()
                .filter(column -> column.is(Field.TOTAL_ASSETS) || column.is(Field.REVENUE))
                .collect(groupingBy(RatioColumns::year));
        Map<Column, String> ratios = new LinkedHashMap<>();
        for (Column column : amounts) {
            List<Column> divisors = sizes.getOrDefault(year(column), List.of()).stream()
                    .filter(size -> !size.role().equals(column.role()))
                    .toList();
            if (!column.meaning().isAssigned() && !divisors.isEmpty() && finder.mayBeRatio(column)) {
                divisors.stream()
                        .flatMap(divisor -> finder.asQuotient(column, divisor).stream())
                        .findFirst()
                        .or(() -> finder.asTiny(column, divisors))
                        .ifPresent(evidence -> ratios.put(column, evidence));
            }
        }
        return ratios;
    }

    /** The amounts that are nearly always below 1 in firms of some size, although nothing shows that they are ratios. */
    static List<Column> doubtful(Table table, SampleRows sample, DecimalMark mark) {
        RatioColumns finder = new RatioColumns(table, sample, mark);
        List<Column> amounts =
                table.layout().columns().stream().filter(Column::isAmount).toList();
        Set<Unit> ofLargeFirms = amounts.stream()
                .filter(column -> column.is(Field.TOTAL_ASSETS) || column.is(Field.REVENUE))
                .filter(column -> 2
                                * DoubleStream.of(finder.numbers(column.position()))
                                        .filter(size -> size >= SOME_SIZE)
                                        .count()
                        > sample.rows().size())
                .map(Column::unit)
                .collect(Collectors.toSet());
        return amounts.stream()
                .filter(column -> !column.meaning().isAssigned()
                        && (column.unit().equals(Unit.NONE)
                                ? !ofLargeFirms.isEmpty()
                                : ofLargeFirms.contains(column.unit())))
                .filter(column -> {
                    double[] values = DoubleStream.of(finder.numbers(column.position()))
                            .map(Math::abs)
                            .filter(value -> value > 0)
                            .distinct()
                            .toArray();
                    return values.length >= MIN_VALUES
                            && DoubleStream.of(values)
                                                    .filter(value -> value >= 1)
                                                    .count()
                                            * MISSES_ONE_IN
                                    <= values.length;
                })
                .toList();
    }

    private static List<OptionalInt> year(Column column) {
        return List.of(column.header().year(), column.header().yearsBack());
    }

    private double[] numbers(int position) {
        return numbers.computeIfAbsent(
                position,
                key -> sample.rows().stream()
                        .mapToDouble(row -> mark.parse(row, position, 0))
                        .toArray());
    }

    private boolean mayBeRatio(Column column) {
        double[] values = numbers(column.position());
        return DoubleStream.of(values).anyMatch(value -> Math.abs(value % 1) > 0)
                && DoubleStream.of(values)
                                        .filter(value -> Math.abs(value) > LARGEST_RATIO)
                                        .count()
                                * MISSES_ONE_IN
                        <= values.length;
    }

    private Optional<String> asQuotient(Column column, Column divisor) {
        return IntStream.range(0, table.header().size())
                .filter(other -> other != column.position() && other != divisor.position())
                .filter(other -> isQuotient(column, other, divisor, 1) || isQuotient(column, other, divisor, 100))
                .mapToObj(
                        other -> "equals \"" + table.header().text(other) + "\" divided by \"" + divisor.text() + "\"")
                .findFirst();
    }

    private boolean isQuotient(Column column, int dividend, Column divisor, double factor) {
        double[] ratios = numbers(column.position());
        double[] above = numbers(dividend);
        double[] below = numbers(divisor.position());
        Set<Double> seen = new HashSet<>();
        int digits = 0;
        int hits = 0;
        int misses = 0;
        for (int i = 0; i < ratios.length && misses * MISSES_ONE_IN <= ratios.length; i++) {
            double quotient = factor * above[i] / below[i];
            // Where a table is scaled so that its assets are 1, every column is its own quotient.
            if (Double.isFinite(quotient + ratios[i]) && ratios[i] != 0 && below[i] != factor) {
                BigDecimal printed = BigDecimal.valueOf(ratios[i]).stripTrailingZeros();
                double rounding =
                        Math.max(Math.pow(10, -Math.max(2, printed.scale())) / 2, MILLIONTH * Math.abs(quotient));
                if (Math.abs(quotient - ratios[i]) <= rounding * (1 + MILLIONTH)) {
                    hits++;
                    digits += seen.add(below[i]) ? printed.precision() : 0;
                } else {
                    misses++;
                }
            }
        }
        return seen.size() > 1 && digits >= MIN_DIGITS && misses * MISSES_ONE_IN <= hits;
    }

    /** This must hold in every row, so a table that goes on is read to its end, or to the first row that says otherwise. */
    private Optional<String> asTiny(Column column, List<Column> divisors) {
        boolean tiny = isTiny(Rows.of(sample.rows()), column, divisors);
        if (tiny && !sample.isWhole()) {
            try (Rows rows = new DataRows(table, table.grid().open(), dropped -> {})) {
                tiny = isTiny(rows, column, divisors);
            }
        }
        return tiny
                ? Optional.of("is always below 1, and below a millionth of \""
                        + divisors.get(0).text() + "\"")
                : Optional.empty();
    }

    private boolean isTiny(Rows rows, Column column, List<Column> divisors) {
        boolean any = false;
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            double value = Math.abs(mark.parse(row, column.position(), 0));
            double size = 0;
            for (Column divisor : divisors) {
                int scale = divisor.unit().exponent() - column.unit().exponent();
                double figure = Math.abs(
                        mark.parse(row, divisor.position(), column.unit().exponent() == 0 ? 0 : scale));
                size = figure > size ? figure : size;
            }
            if (value >= 1 || (size > 0 && value >= MILLIONTH * size)) {
                return false;
            }
            any |= value > 0 && size > 0;
        }
        return any;
    }
}
