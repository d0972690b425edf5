package org.equirange.read.statements;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Provenance.Citation;
import org.equirange.panel.Provenance.Use;
import org.equirange.read.Problem;
import org.equirange.read.fields.LineItem;
import org.equirange.read.options.PanelOptions;

/** What is kept of a statement's lines, for the way from each figure back to its cells and for the warnings of tests. */
public final class Citations {
    private Citations() {}

    /** All that one period of a statement gives. */
    public static List<Citation> of(Reading reading, int period) {
        List<Citation> citations = new ArrayList<>();
        reading.figures()
                .forEach((field, figure) -> citations.addAll(
                        of(reading.statement(), figure, reading.leftOut().getOrDefault(field, List.of()), period)));
        return citations;
    }

    /** Empty where the figure has no value in the period. */
    public static List<Citation> of(Statement statement, Figure figure, List<Line> leftOut, int period) {
        if (Double.isNaN(figure.value(period))) {
            return List.of();
        }
        Field field = figure.field();
        List<Citation> citations = new ArrayList<>();
        figure.terms()
                .forEach(term ->
                        citations.add(cite(statement, field, Use.PART, term.line(), period, term.value(period, true))));
        citations.addAll(doubts(
                statement, field, figure.terms().stream().map(Figure.Term::line).toList(), leftOut, period));
        return citations;
    }

    /** The kindred lines that a figure leaves out, and the totals at or around its lines that do not add up. */
    public static List<Citation> doubts(
            Statement statement, Field field, List<Line> used, List<Line> leftOut, int period) {
        Stream<Citation> omitted = leftOut.stream()
                .filter(line -> Math.abs(line.amount(period)) > 0)
                .map(line -> cite(
                        statement,
                        field,
                        Use.LEFT_OUT,
                        line,
                        period,
                        line.amount(period) * (line.polarity == 0 ? 1 : line.polarity * side(field))));
        Stream<Citation> misfits = statement.misfits().stream()
                .filter(misfit -> misfit.period() == period
                        && used.stream()
                                .anyMatch(line -> line.equals(misfit.total())
                                        || misfit.total().equals(line.total)))
                .map(misfit -> cite(statement, field, Use.MISFIT, misfit.total(), period, misfit.sum()));
        return Stream.concat(omitted, misfits).toList();
    }

    public static Citation cite(Statement statement, Field field, Use use, Line line, int period, double amount) {
        return new Citation(
                field,
                statement.periods().get(period).year(),
                use,
                statement.grid().source().name(),
                statement.grid().sheet().orElse(""),
                line.address(period),
                line.name(),
                amount);
    }

    /** 1 for a field that is a credit, and −1 for a cost or an asset. */
    public static int side(Field field) {
        return LineItem.of(field).map(Signs::side).orElse(1);
    }

    public static List<Problem> leftOut(Reading reading) {
        List<Problem> problems = new ArrayList<>();
        reading.leftOut()
                .forEach((field, lines) ->
                        lines.forEach(line -> problems.add(leftOut(reading.statement(), field, line))));
        return problems;
    }

    public static Problem leftOut(Statement statement, Field field, Line line) {
        return statement.problem(
                line,
                Problem.Code.UNUSED_ITEM,
                "This line is akin to " + field.key()
                        + ", and is no part of it. If it belongs there, add it under an entity's lines; if not, list it under unused.");
    }

    /** Whether any statement with figures states a scale. */
    public static boolean anyScaled(List<Reading> all) {
        return all.stream()
                .anyMatch(one ->
                        !one.figures().isEmpty() && one.statement().unit().exponent() != 0);
    }

    /** A unit is often written on one sheet only. {@code anyScaled} is {@link #anyScaled} of the statement's file. */
    public static List<Problem> unitDoubt(Statement statement, boolean anyScaled, PanelOptions options) {
        boolean doubt = anyScaled
                && options.stated().unit().isEmpty()
                && statement.periods().stream().allMatch(period -> period.unit().exponent() == 0);
        return doubt
                ? List.of(Problem.about(
                        statement.name(),
                        statement.header().line(),
                        "",
                        Problem.Code.ASSUMED,
                        "Another statement of this file states a scale and this one does not, so its amounts are read as they stand. If they have one, set "
                                + options.dialect().section() + ".unit."))
                : List.of();
    }
}
