package org.equirange.read.entities;

import java.nio.file.Path;
import java.time.YearMonth;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Source;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.Containers;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.statements.Figure;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.MonthColumn;
import org.equirange.read.statements.Reading;
import org.equirange.read.statements.Statement;
import org.equirange.read.statements.StatementFile;
import org.equirange.read.values.Texts;
import org.equirange.support.Refusal;

/**
 * A month's or a quarter's figures, from a file that is read as a statement is.
 *
 * @param currency "" where the file does not say
 */
public record MonthlyFigures(MonthColumn column, Map<Field, Double> figures, String currency) {
    /** Takes options that have {@link AccountsOptions}. Months that are not booked yet are left out. */
    public static List<MonthlyFigures> read(Path path, PanelOptions options) {
        Source source = Containers.open(List.of(path)).get(0);
        StatementFile file = MonthColumn.read(InputFormat.grids(source, options.dialect()), options);
        Map<List<Object>, MonthlyFigures> months = new LinkedHashMap<>();
        if (!file.statements().isEmpty()) {
            AccountsReading accounts = new AccountsReading(List.of(file), options);
            Set<String> unused = options.stated().accounts().orElseThrow().unused().stream()
                    .map(name -> Texts.fold(name.caption()))
                    .collect(Collectors.toSet());
            for (Reading reading : accounts.readings()) {
                Statement statement = reading.statement();
                List<NamedFigure> own = accounts.figures().stream()
                        .filter(figure -> figure.field().isAmount()
                                && figure.parts().get(0).statement().isSame(statement))
                        .toList();
                // A month that stands twice in one statement stays twice, so that its test is stopped.
                Map<List<Object>, Integer> seen = new HashMap<>();
                MonthColumn.of(statement, file.dictionary(), line -> !unused.contains(Texts.fold(line.caption())))
                        .forEach((period, column) -> {
                            List<Object> key = List.of(column.firm(), column.segment(), column.last(), column.actual());
                            if (!own.isEmpty()) {
                                months.merge(
                                        List.of(key, seen.merge(key, 1, Integer::sum)),
                                        of(reading, own, period, column),
                                        MonthlyFigures::join);
                            }
                        });
            }
        }
        if (months.isEmpty()) {
            throw Refusal.input(source.name()
                    + " has no column \"month\" or \"quarter\" and no months over its columns, or no figure that is recognised. Write each month as 2025-01,"
                    + " and name the lines of each field under outlook.lines.");
        }
        Map<List<Object>, YearMonth> booked = new HashMap<>();
        months.values().stream()
                .filter(month -> month.column.actual() && !month.isEmpty())
                .forEach(month -> booked.merge(month.party(), month.column.last(), (a, b) -> a.isAfter(b) ? a : b));
        return months.values().stream()
                .filter(month -> !month.isEmpty()
                        || (month.column.actual()
                                && month.column
                                        .last()
                                        .isBefore(booked.getOrDefault(month.party(), month.column.last()))))
                .toList();
    }

    private static MonthlyFigures of(Reading reading, List<NamedFigure> named, int period, MonthColumn column) {
        Statement statement = reading.statement();
        if (statement.isMalformed()) {
            throw Refusal.input(statement.name()
                    + ": a row does not fit the header. Put quotes around any cell that holds the separator.");
        }
        Map<Field, Double> figures = new EnumMap<>(Field.class);
        for (NamedFigure figure : named) {
            for (NamedFigure.Part part : figure.parts()) {
                Line line = part.term().line();
                if (!part.statement().isSame(statement)) {
                    throw Refusal.input(statement.name() + ": the lines of "
                            + figure.field().key() + " stand in several statements. In an outlook, name lines of one.");
                }
                if (line.isFaulty(period)) {
                    throw Refusal.input(column.place() + ", \"" + line.caption() + "\": \"" + line.text(period)
                            + "\" is not a number. Mend it, or set outlook.decimal_mark.");
                }
            }
            double value = new Figure(
                            figure.field(),
                            figure.parts().stream().map(NamedFigure.Part::term).toList(),
                            "")
                    .value(period);
            if (!Double.isNaN(value)) {
                figures.put(figure.field(), value);
            }
        }
        String doubt = Stream.of(
                        Stream.of(column.doubt()),
                        reading.problems().stream()
                                .filter(problem -> problem.code() == Problem.Code.CONFLICT)
                                .map(Problem::describe),
                        statement.misfits().stream()
                                .filter(misfit -> misfit.period() == period)
                                .map(misfit -> column.place() + ": the lines of \""
                                        + misfit.total().name() + "\" add up to " + Figures.amount(misfit.sum())
                                        + ", which is not that total."))
                .flatMap(doubts -> doubts)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String currency = named.stream()
                .flatMap(figure -> figure.parts().get(0).term().line().header().stream())
                .map(Header::unit)
                .reduce(statement.periods().get(period).unit(), Unit::and)
                .currency();
        return new MonthlyFigures(
                new MonthColumn(
                        column.last(),
                        column.months(),
                        column.numbered(),
                        column.actual(),
                        column.firm(),
                        column.segment(),
                        doubt,
                        column.place()),
                figures,
                currency);
    }

    /** An income statement and a balance sheet give different fields of one month. */
    private MonthlyFigures join(MonthlyFigures other) {
        other.figures.forEach((field, value) -> {
            if (!figures.computeIfAbsent(field, key -> value).equals(value)) {
                throw Refusal.input(column.place() + " and " + other.column.place() + " give different figures for "
                        + field.key() + ". Choose one with outlook.sheet, or remove the other.");
            }
        });
        return new MonthlyFigures(
                column.doubt().isEmpty() ? other.column : column,
                figures,
                currency.isEmpty() ? other.currency : currency);
    }

    private List<Object> party() {
        return List.of(column.firm(), column.segment());
    }

    /** Balances are often carried into the months that are not booked yet, so only the flows tell. */
    private boolean isEmpty() {
        return figures.entrySet().stream()
                .allMatch(figure -> figure.getKey().kind() != Field.Kind.FLOW || figure.getValue() == 0);
    }
}
