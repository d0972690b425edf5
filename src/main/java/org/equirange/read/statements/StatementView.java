package org.equirange.read.statements;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.equirange.panel.Field;
import org.equirange.read.fields.Header;

/**
 * A statement as a person checks it: every title, period and line, with what became of it.
 *
 * @param periods each column's heading, with what was taken from it
 */
public record StatementView(
        String name,
        String kind,
        String unit,
        List<Statement.Title> titles,
        List<Statement.Title> periods,
        List<Row> rows) {
    /**
     * One line.
     *
     * @param cells as they are written, one for each period
     * @param use the fields that it gives or is a part of, or why it is not used; "" for a heading
     */
    public record Row(long line, String caption, List<String> cells, String use) {}

    /** In a vendor's list, several lines may stand for one field, and the table's columns say which is read. */
    public static StatementView of(Reading reading, boolean isVendorList) {
        Map<Line, List<String>> uses = new HashMap<>();
        if (isVendorList) {
            reading.statement().lines().stream()
                    .filter(Line::isAmount)
                    .forEach(line -> line.header()
                            .flatMap(Header::field)
                            .filter(reading.figures()::containsKey)
                            .ifPresent(field -> uses.put(line, List.of("known for " + field.key()))));
            return of(reading.statement(), uses, Map.of());
        }
        reading.figures()
                .forEach((field, figure) -> IntStream.range(0, figure.terms().size())
                        .forEach(i -> uses.computeIfAbsent(figure.terms().get(i).line(), line -> new ArrayList<>())
                                .add(
                                        figure.terms().size() == 1
                                                ? field.key()
                                                : (figure.isTakenOut(i) ? "taken out of " : "in the sum for ")
                                                        + field.key())));
        return of(reading.statement(), uses, reading.leftOut());
    }

    /** A workbook stores 0.3 as 0.30000000000000004. */
    private static String shown(String cell) {
        return cell.matches("-?\\d{1,15}\\.\\d{9,30}")
                ? new BigDecimal(cell)
                        .setScale(6, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                : cell;
    }

    /** Takes the uses of the lines that give a field. */
    public static StatementView of(Statement statement, Map<Line, List<String>> uses, Map<Field, List<Line>> leftOut) {
        Map<Line, Field> akin = new HashMap<>();
        leftOut.forEach((field, lines) -> lines.forEach(line -> akin.put(line, field)));
        List<Row> rows = new ArrayList<>();
        for (Line line : statement.lines()) {
            String use = uses.containsKey(line)
                    ? String.join(", ", uses.get(line))
                    : line.isHeading()
                            ? ""
                            : !line.isAmount()
                                    ? "not used: no amount"
                                    : akin.containsKey(line)
                                            ? "not used, though akin to "
                                                    + akin.get(line).key()
                                            : line.totals()
                                                    .limit(50)
                                                    .filter(uses::containsKey)
                                                    .findFirst()
                                                    .map(total -> "part of " + total.name())
                                                    .orElse(
                                                            line.total == null
                                                                    ? "not used"
                                                                    : "not used; adds up to line "
                                                                            + line.total.row.line());
            rows.add(new Row(
                    line.row.line(),
                    line.caption,
                    IntStream.range(0, statement.periods().size())
                            .mapToObj(line::text)
                            .map(StatementView::shown)
                            .toList(),
                    use));
        }
        return new StatementView(
                statement.name(),
                statement.kind().label(),
                statement.unit().label(),
                statement.titles(),
                statement.periods().stream()
                        .map(period -> new Statement.Title(
                                period.heading(),
                                period.describe()
                                        + (period.unit().equals(statement.unit())
                                                ? ""
                                                : ", in " + (period.unit().exponent() == 0 ? "whole " : "")
                                                        + period.unit().label())))
                        .toList(),
                rows);
    }
}
