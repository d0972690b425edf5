package org.equirange.read.entities;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.equirange.panel.Provenance;
import org.equirange.read.Problem;
import org.equirange.read.statements.Citations;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Reading;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementPeriod;
import org.equirange.support.Refusal;
import org.jspecify.annotations.Nullable;

/** Takes the figures of whole years from the statements of one entry of an entity's accounts. */
record StatementAmounts(AccountsReading accounts, Consumer<Problem> notes) {
    /** Two dates this close end the same period, and two ends are a year apart only from the second number on, in days. */
    private static final int SAME_PERIOD = 20;

    private static final int SHORTEST_YEAR = 300;

    List<Amount> read() {
        Map<Line, Map<Integer, Integer>> years = new HashMap<>();
        Map<Line, Reading> readings = new HashMap<>();
        accounts.readings()
                .forEach(reading -> readings.put(reading.statement().lines().get(0), reading));
        List<Amount> amounts = new ArrayList<>();
        for (NamedFigure figure : accounts.figures()) {
            Function<Statement, Map<Integer, Integer>> periods =
                    statement -> years.computeIfAbsent(statement.lines().get(0), key -> periodsByYear(statement));
            Statement first = figure.parts().get(0).statement();
            boolean assigned = accounts.isAssigned(figure.field());
            periods.apply(first).forEach((year, period) -> {
                if (assigned
                        || requireNonNull(readings.get(first.lines().get(0))).counts(period)) {
                    List<Provenance.Citation> citations = citations(
                            figure, statement -> periods.apply(statement).get(year));
                    StatementPeriod when = first.periods().get(period);
                    if (!citations.isEmpty()) {
                        amounts.add(new Amount(
                                figure.field(),
                                year,
                                when.end(),
                                when.unit(),
                                assigned,
                                Collections.max(periods.apply(first).keySet()),
                                citations));
                    }
                }
            });
        }
        return amounts;
    }

    /** Empty where a line that the figure needs has no amount in the year. */
    private List<Provenance.Citation> citations(NamedFigure figure, Function<Statement, @Nullable Integer> periodOf) {
        List<Provenance.Citation> citations = new ArrayList<>();
        List<Provenance.Citation> doubts = new ArrayList<>();
        boolean any = false;
        for (NamedFigure.Part part : figure.parts()) {
            Statement statement = part.statement();
            Line line = part.term().line();
            Integer period = periodOf.apply(statement);
            if (period != null && line.isFaulty(period)) {
                throw Refusal.input(statement.name() + ", line " + line.row().line() + ", column \""
                        + statement.periods().get(period).heading() + "\": \"" + line.text(period)
                        + "\" is not a number with a decimal "
                        + statement.decimalMark().key() + ". Correct it, or leave it empty.");
            }
            double value = period == null
                    ? Double.NaN
                    : part.term().value(period, figure.parts().size() > 1);
            if (period == null || Double.isNaN(value)) {
                if (figure.parts().size() > 1 && period != null) {
                    notes.accept(statement.problem(
                            line,
                            Problem.Code.NOT_DERIVED,
                            "This line is empty under \""
                                    + statement.periods().get(period).heading() + "\", so "
                                    + figure.field().key() + " is missing there. Enter 0 if it is nil."));
                }
                return List.of();
            }
            any |= !Double.isNaN(line.amount(period));
            citations.add(Citations.cite(
                    statement,
                    figure.field(),
                    part.minus() ? Provenance.Use.TAKEN_OUT : Provenance.Use.PART,
                    line,
                    period,
                    value));
            doubts.addAll(Citations.doubts(
                    statement, figure.field(), List.of(line), accounts.leftOut(figure, statement), period));
        }
        return any
                ? Stream.concat(citations.stream(), doubts.stream().distinct()).toList()
                : List.of();
    }

    /** The column of each fiscal year. One that is not a whole year is listed, and two for one year are refused. */
    private Map<Integer, Integer> periodsByYear(Statement statement) {
        if (statement.isMalformed()) {
            throw Refusal.input(
                    statement.name() + ": a row between lines "
                            + statement.header().line() + " and " + statement.lastLine()
                            + " has more or fewer cells than the header, or an open quote. Put quotes around any cell that holds the separator, or set short_rows to pad.");
        }
        Map<Integer, Integer> byYear = new TreeMap<>();
        List<StatementPeriod> periods = statement.periods();
        for (int p = 0; p < periods.size(); p++) {
            StatementPeriod period = periods.get(p);
            if (!period.mayBeYear() || isAmongParts(period, statement)) {
                notes.accept(
                        Problem.about(
                                statement.name(),
                                statement.header().line(),
                                period.heading(),
                                Problem.Code.NOT_A_YEAR,
                                "These are not shown to be the reported figures of a whole fiscal year, so they are not read."));
                continue;
            }
            Integer other = byYear.putIfAbsent(period.year(), p);
            int index = p;
            if (other != null
                    && statement.lines().stream()
                            .anyMatch(
                                    line -> line.isAmount() && Math.abs(line.amount(index) - line.amount(other)) > 0)) {
                throw Refusal.input(
                        statement.name() + ", line " + statement.header().line() + ": the columns \""
                                + periods.get(other).heading() + "\" and \"" + period.heading() + "\" are both of "
                                + period.year()
                                + ", and differ. Set heading to a word that stands only over the columns to be read, or remove the others.");
            }
        }
        return byYear;
    }

    /** A period of no stated length that ends within a year of another may be a quarter. A balance counts if an income statement's year ends with it. */
    private boolean isAmongParts(StatementPeriod period, Statement statement) {
        LocalDate end = period.end().orElse(null);
        if (end == null || period.months().isPresent() || period.label().isPresent()) {
            return false;
        }
        ToLongFunction<StatementPeriod> days = other -> other.end()
                .map(day -> Math.abs(ChronoUnit.DAYS.between(day, end)))
                .orElse(Long.MAX_VALUE);
        boolean crowded = statement.periods().stream()
                .filter(StatementPeriod::mayBeYear)
                .mapToLong(days)
                .anyMatch(gap -> gap > SAME_PERIOD && gap < SHORTEST_YEAR);
        return crowded
                && (statement.kind() != Statement.Kind.BALANCE
                        || accounts.readings().stream()
                                .map(Reading::statement)
                                .filter(other -> other.kind() == Statement.Kind.INCOME)
                                .noneMatch(income -> income.periods().stream()
                                        .anyMatch(year -> year.mayBeYear()
                                                && days.applyAsLong(year) <= SAME_PERIOD
                                                && !isAmongParts(year, income))));
    }
}
