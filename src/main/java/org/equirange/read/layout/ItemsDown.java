package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.Limits;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;
import org.equirange.read.formats.InputFormat;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Years;

/** One firm's statement as it is printed: items down, years across, and the firm in the file's name. */
record ItemsDown(String firm, CellRow header, List<Integer> periods, List<Column> columns) implements Layout {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?i)(?:^|[ _.-]+)(?:annual|yearly|income|balance|cash|cashflows?|financials?|statements?"
                    + "|is|bs|cf|pl|pnl|bilanz|guv|bilan)(?:[ _.-]*(?:annual|yearly|statements?|sheets?|flows?|income|balance|cash|financials?))*(?: ?\\(\\d+\\))?$");
    private static final Meaning FIRM = new Meaning(Role.Marker.FIRM_ID, 1, "the file's name");
    private static final Meaning YEAR = new Meaning(Role.Marker.YEAR, 1, "the header row");

    static Optional<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary) {
        List<Integer> periods = IntStream.range(1, header.size())
                .filter(i -> isYear(header.text(i)) || Years.isPartYear(header.text(i)))
                .boxed()
                .toList();
        if (periods.stream().noneMatch(i -> isYear(header.text(i)))
                || periods.size() < header.filled(header.size()) - 2
                || dictionary
                        .recognise(header.text(0))
                        .filter(known -> known.role() instanceof Role.Figure)
                        .isPresent()) {
            return Optional.empty();
        }
        Unit unit = HeaderDictionary.unitAtEnd(header.text(0));
        List<Column> columns = new ArrayList<>(List.of(constant("(file name)", FIRM), constant("(header row)", YEAR)));
        try (Rows rows = grid.open()) {
            for (CellRow row = rows.next(); row != null && row.line() < Limits.COLUMNS; row = rows.next()) {
                int line = (int) row.line();
                if (line > header.line()) {
                    dictionary
                            .recognise(row.text(0))
                            .filter(known -> !known.namesYear())
                            .ifPresent(known -> columns.add(new Column(known, line).in(unit)));
                }
            }
        }
        String stem = InputFormat.stem(grid.source());
        String firm = STATEMENT.matcher(stem).replaceFirst("");
        return columns.stream().anyMatch(Column::isAmount)
                ? Optional.of(new ItemsDown(firm.isEmpty() ? stem : firm, header, periods, columns))
                : Optional.empty();
    }

    private static boolean isYear(String text) {
        return Years.parse(text).isPresent()
                || Stream.of(DateOrder.values())
                        .anyMatch(order -> order.parse(text).isPresent());
    }

    private static Column constant(String text, Meaning meaning) {
        return new Column(new Header(text, meaning, Unit.NONE, OptionalInt.empty(), OptionalInt.empty()), -1);
    }

    @Override
    public String describe() {
        return "items down, years across; the firm " + firm + " from the file's name";
    }

    @Override
    public boolean isTransposed() {
        return true;
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        Map<Long, Column> byLine = new HashMap<>();
        columns.stream()
                .filter(column -> column.position() > 0 && wanted.test(column))
                .forEach(column -> byLine.put((long) column.position(), column));
        Map<Column, CellRow> items = new LinkedHashMap<>();
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            Column item = byLine.get(row.line());
            if (item != null) {
                items.put(item, row.copy());
            }
        }
        CellRow name = CellRow.of(header.line(), firm);
        Slice slice = new Slice();
        for (int period : periods) {
            slice.start(header.line(), Slice.YEAR_IN_CELLS);
            slice.add(columns.get(0), name, 0);
            slice.add(columns.get(1), header, period);
            items.forEach((item, row) -> slice.add(item, row, period));
            if (!next.test(slice)) {
                return;
            }
        }
    }
}
