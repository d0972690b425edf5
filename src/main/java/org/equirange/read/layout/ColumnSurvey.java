package org.equirange.read.layout;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;

/** What kind of cells each column of an unrecognised table holds, decided once from its first rows. */
final class ColumnSurvey {
    enum Kind {
        EMPTY,
        YEAR,
        DATE,
        NUMBER,
        TEXT
    }

    /** A column's kind is that of this share of its cells. The rest may be notes or faults. */
    private static final double MOST = 0.8;

    /** A statement may have a few rows of dates, but not this many. */
    private static final int MIN_DATED_ROWS = 8;

    private static final int MAX_COLUMNS_TO_DATE = 100;

    final CellRow header;
    final List<CellRow> rows;
    private final List<Kind> kinds;

    ColumnSurvey(CellRow header, List<CellRow> head) {
        this.header = header;
        rows = head.stream()
                .filter(row -> row.line() > header.line() && row.filled(2) > 1)
                .toList();
        kinds = IntStream.range(0, header.size()).mapToObj(this::decide).toList();
    }

    /** Below the first row that is nearly as full as any, and does not say one thing throughout. */
    static Optional<ColumnSurvey> of(List<CellRow> head) {
        int fullest =
                head.stream().mapToInt(row -> row.filled(Limits.COLUMNS)).max().orElse(0);
        return head.stream()
                .filter(row -> row.filled(Limits.COLUMNS) >= MOST * (fullest - 1)
                        && row.texts().stream()
                                        .filter(text -> !text.isEmpty())
                                        .distinct()
                                        .count()
                                >= Math.min(2, fullest))
                .findFirst()
                .map(row -> new ColumnSurvey(row, head));
    }

    /** Whether a column gives each row its year or date. Such a table is no statement, however its rows may look. */
    static boolean hasDatedRows(List<CellRow> head) {
        int width = head.stream().mapToInt(CellRow::size).max().orElse(0);
        return head.size() > MIN_DATED_ROWS
                && IntStream.range(0, Math.min(width, MAX_COLUMNS_TO_DATE)).anyMatch(column -> isDated(head, column));
    }

    private static boolean isDated(List<CellRow> head, int column) {
        int others = 0;
        for (int i = 0; i < head.size() && others <= (1 - MOST) * head.size(); i++) {
            Kind kind = ofCell(head.get(i).text(column));
            others += kind == Kind.YEAR || kind == Kind.DATE ? 0 : 1;
        }
        return others <= (1 - MOST) * head.size();
    }

    /** The columns of these kinds that have a header. */
    List<Integer> of(Kind... wanted) {
        return IntStream.range(0, kinds.size())
                .filter(i -> List.of(wanted).contains(kinds.get(i)) && !header.isBlank(i))
                .boxed()
                .toList();
    }

    Kind kind(int column) {
        return kinds.get(column);
    }

    List<String> cells(int column) {
        return rows.stream().map(row -> row.text(column)).toList();
    }

    /** Each row's cells in these columns, as one text. */
    List<String> cells(List<Integer> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(row::text).collect(joining("\0")))
                .toList();
    }

    private Kind decide(int column) {
        List<Kind> cells = cells(column).stream()
                .filter(text -> !Texts.isMissing(text))
                .map(ColumnSurvey::ofCell)
                .toList();
        for (Kind kind : List.of(Kind.YEAR, Kind.DATE, Kind.TEXT)) {
            if (!cells.isEmpty() && Collections.frequency(cells, kind) >= MOST * cells.size()) {
                return kind;
            }
        }
        return cells.isEmpty()
                ? Kind.EMPTY
                : 2 * Collections.frequency(cells, Kind.TEXT) > cells.size() ? Kind.TEXT : Kind.NUMBER;
    }

    static Kind ofCell(String text) {
        if (Years.parse(text).isPresent()) {
            return Kind.YEAR;
        }
        boolean number =
                Stream.of(DecimalMark.values()).anyMatch(mark -> !Double.isNaN(mark.parse(text.replace("%", ""), 0)));
        // Of bare numbers only one such as 20231231 is a date.
        if ((!number || text.matches("\\d{8}"))
                && DateOrder.readings(text).findAny().isPresent()) {
            return Kind.DATE;
        }
        return number ? Kind.NUMBER : Kind.TEXT;
    }
}
