package org.equirange.read.layout;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.panel.Field;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Formula;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;

/** Builds the columns of a {@link StatementLayout}. */
final class StatementCells {
    final Map<Column, CellRow> cells = new LinkedHashMap<>();
    private final int periods;
    private final long headerLine;

    StatementCells(int periods, long headerLine) {
        this.periods = periods;
        this.headerLine = headerLine;
    }

    /** What stands in no line, such as the firm or the period. It is left out if it is empty throughout. */
    void text(String name, Role role, int rank, String source, IntFunction<String> text) {
        String[] texts = IntStream.range(0, periods).mapToObj(text).toArray(String[]::new);
        if (Stream.of(texts).anyMatch(one -> !one.isEmpty())) {
            cells.put(
                    new Column(header(name, Meaning.of(name, role, rank, source)), -1), CellRow.of(headerLine, texts));
        }
    }

    /** {@code fault} gives the text of a cell that is no number, so that it is reported as in any table. */
    void amounts(Header header, long line, int exponent, IntToDoubleFunction amount, IntFunction<String> fault) {
        CellRow row = new CellRow();
        row.begin(line);
        for (int period = 0; period < periods; period++) {
            double value = amount.applyAsDouble(period);
            if (Double.isNaN(value)) {
                row.append(fault.apply(period));
            } else {
                row.appendNumber(BigDecimal.valueOf(value)
                        .movePointLeft(exponent)
                        .stripTrailingZeros()
                        .toPlainString());
            }
        }
        cells.put(new Column(header, (int) line), row);
    }

    static Header header(String text, Meaning meaning) {
        return new Header(text, meaning, Unit.NONE, OptionalInt.empty(), OptionalInt.empty());
    }

    /** A field's one column. Its key is the field's, since two fields may come from one line. */
    static Header header(String text, Field field, int rank, String source) {
        return header(
                text,
                new Meaning(
                        field.key(), new Role.Figure(field), rank, source, List.of(Formula.alone(field, text, rank))));
    }
}
