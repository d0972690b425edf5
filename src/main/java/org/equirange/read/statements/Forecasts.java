package org.equirange.read.statements;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.equirange.read.Problem;

/** Finds the forecasts that a model does not mark. Its reported years are typed, and the later ones are calculated to many decimals. */
final class Forecasts {
    private static final int MIN_YEARS = 2;
    /** Cents beside whole amounts are two more decimals. */
    private static final int MIN_MORE_DECIMALS = 4;

    private static final int MIN_LINES = 4;
    /** Beyond these digits, even a sum of typed figures has noise. */
    private static final int SURE_DIGITS = 12;

    private Forecasts() {}

    /** Such years are not actual in any statement of the file, unless their heading says so. */
    static List<Statement> mark(List<Statement> statements) {
        int first = statements.stream()
                .filter(statement -> statement.kind() != Statement.Kind.OTHER)
                .mapToInt(Forecasts::firstYear)
                .min()
                .orElse(Integer.MAX_VALUE);
        return statements.stream().map(statement -> from(first, statement)).toList();
    }

    private static int firstYear(Statement statement) {
        List<Line> lines = statement.lines().stream()
                .filter(line -> line.isAmount() && line.meaning.item().isFlowOrBalance())
                .toList();
        // For each year, the median number of decimals in its figures.
        NavigableMap<Integer, Integer> decimals = new TreeMap<>();
        for (int p = 0; p < statement.periods().size(); p++) {
            int period = p;
            int[] counts = lines.stream()
                    .filter(line -> Math.abs(line.amount(period)) > 0)
                    .mapToInt(line -> decimals(
                            line.amount(period),
                            statement.periods().get(period).unit().exponent()))
                    .sorted()
                    .toArray();
            if (counts.length >= MIN_LINES && statement.periods().get(p).mayBeYear()) {
                decimals.put(statement.periods().get(p).year(), counts[counts.length / 2]);
            }
        }
        int typed = decimals.values().stream()
                .limit(MIN_YEARS)
                .max(Integer::compare)
                .orElse(0);
        List<Integer> later = decimals.descendingKeySet().stream()
                .takeWhile(year -> decimals.getOrDefault(year, 0) > typed)
                .toList();
        return later.size() >= MIN_YEARS
                        && Collections.max(decimals.values()) >= typed + MIN_MORE_DECIMALS
                        && decimals.headMap(later.get(later.size() - 1)).values().stream()
                                .allMatch(count -> count <= typed)
                ? later.get(later.size() - 1)
                : Integer.MAX_VALUE;
    }

    private static int decimals(double amount, int exponent) {
        return Math.max(
                0,
                new BigDecimal(amount, new MathContext(SURE_DIGITS))
                        .movePointLeft(exponent)
                        .stripTrailingZeros()
                        .scale());
    }

    private static Statement from(int first, Statement statement) {
        Predicate<StatementPeriod> isForecast = period -> period.mayBeYear()
                && period.year() >= first
                && DateText.of(period.heading()).actual().isEmpty();
        if (statement.periods().stream().noneMatch(isForecast)) {
            return statement;
        }
        statement
                .problems()
                .add(Problem.about(
                        statement.name(),
                        statement.header().line(),
                        "",
                        Problem.Code.ASSUMED,
                        "From " + first
                                + " on, the figures of this file are calculated to many decimals, and the earlier ones are not. They are taken for forecasts. If they are reported, head them as in "
                                + first + " Actual."));
        return statement.withPeriods(statement.periods().stream()
                .map(period -> isForecast.test(period) ? period.planned() : period)
                .toList());
    }
}
