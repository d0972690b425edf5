package org.equirange.read.entities;

import java.util.List;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.fields.LineItem;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.LineName;
import org.equirange.read.statements.Citations;
import org.equirange.read.statements.Figure;
import org.equirange.read.statements.Line;
import org.equirange.read.statements.Statement;

/** A field as the lines that the user has named. They may stand in several statements, such as a balance sheet and a note. */
public record NamedFigure(Field field, List<Part> parts) {
    /** One line, and whether it is taken out of a total. */
    public record Part(Statement statement, Figure.Term term, boolean minus) {}

    /** One figure for each statement that has all the lines, as where each year has a sheet; or else one across the statements. */
    static List<NamedFigure> of(
            Field field, List<LineName> names, LineFinder finder, AccountsOptions options, String file) {
        List<List<LineFinder.Found>> found = names.stream()
                .map(name -> finder.forField(field, name, options, file))
                .toList();
        List<List<LineFinder.Found>> choices = found.get(0).stream()
                .map(first -> found.stream()
                        .flatMap(lines ->
                                lines.stream().filter(one -> one.statement().isSame(first.statement())))
                        .toList())
                .filter(lines -> lines.size() == names.size())
                .toList();
        if (choices.isEmpty() && found.stream().anyMatch(lines -> lines.size() > 1)) {
            throw options.refuse(
                    field,
                    "these lines stand in several statements of " + file
                            + ", and none has them all. Give each its sheet, as in {line: "
                            + names.get(0).caption() + ", sheet: NAME}.");
        }
        return (choices.isEmpty()
                        ? List.of(found.stream().map(lines -> lines.get(0)).toList())
                        : choices)
                .stream()
                        .map(lines -> new NamedFigure(
                                        field,
                                        IntStream.range(0, names.size())
                                                .mapToObj(i -> part(
                                                        field,
                                                        lines.get(i),
                                                        names.get(i).minus(),
                                                        names.size() > 1))
                                                .toList())
                                .checked(options))
                        .toList();
    }

    /** Each line counts as credit less debit, whichever way it is printed, and a cost or an asset takes the opposite sign. */
    private static Part part(Field field, LineFinder.Found found, boolean minus, boolean inSum) {
        Line line = found.line();
        boolean isCashFlow = found.statement().kind() == Statement.Kind.CASH_FLOW
                || LineItem.of(field).filter(LineItem::isFlowOrBalance).isEmpty();
        int sign = line.polarity() == 0 || isCashFlow || (field == Field.DEPRECIATION && !inSum)
                ? (field.isOutflow() && line.printedSign() < 0 ? -1 : 1)
                : line.polarity() * (line.meaning().item() == LineItem.NET_ASSETS ? -1 : Citations.side(field));
        return new Part(found.statement(), new Figure.Term(line, minus ? -sign : sign), minus);
    }

    private NamedFigure checked(AccountsOptions options) {
        for (Part part : parts) {
            Line line = part.term().line();
            for (Part other : parts) {
                Line total = other.term().line();
                if (parts.stream().filter(one -> one.term().line().equals(line)).count()
                                        + (line.isWithin(total) ? 1 : 0)
                                > 1
                        && part.minus() == other.minus()
                        && (line.equals(total) || line.isWithin(total))) {
                    throw options.refuse(
                            field,
                            '"' + line.name() + "\" is a part of \"" + total.name()
                                    + "\" already, so it would count twice. Name the total or its parts, and not both.");
                }
            }
            List<Line> totals = parts.stream()
                    .filter(other -> !other.minus() && other.statement().isSame(part.statement()))
                    .map(other -> other.term().line())
                    .toList();
            if (part.minus()
                    && line.total().isPresent()
                    && !totals.isEmpty()
                    && totals.stream().noneMatch(line::isWithin)) {
                throw options.refuse(
                        field,
                        '"' + line.name() + "\" is no part of \""
                                + totals.get(0).name()
                                + "\", so it cannot be taken out. To deduct it, name it without minus: each line counts as credit less debit.");
            }
        }
        return this;
    }

    public boolean covers(Line line) {
        return parts.stream()
                .map(part -> part.term().line())
                .anyMatch(own -> own.equals(line) || line.isWithin(own) || own.isWithin(line));
    }

    /** The lines of a sum that nothing shows to be a credit or a debit. */
    List<Part> unsigned() {
        return parts.stream()
                .filter(part -> parts.size() > 1
                        && part.term().line().polarity() == 0
                        && !part.term().line().isZero())
                .toList();
    }
}
