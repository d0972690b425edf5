package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DateOrder;
import org.equirange.read.values.Texts;
import org.equirange.read.values.Years;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;

/** One row per firm and a column per item and year, named outright or counted back from the firm's last year. */
record ColumnPerYear(List<Column> columns, Optional<Integer> lastYear) implements Layout {
    static List<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary, PanelOptions options) {
        List<Column> columns = Column.withKept(header, dictionary);
        List<Column> amounts = columns.stream().filter(Column::isAmount).toList();
        boolean onlyKept = amounts.isEmpty() && !Column.any(columns, RowPerYear.TIMES);
        List<Header> dated = (onlyKept ? columns.stream().filter(Column::isKept) : amounts.stream())
                .map(Column::header)
                .filter(Header::namesYear)
                .toList();
        long undated = amounts.stream()
                .filter(column -> !column.isCurrent() && !column.header().namesYear())
                .count();
        if (dated.size() <= undated || !Column.identifyRows(columns, dictionary)) {
            return List.of();
        }
        boolean relative = dated.stream().allMatch(amount -> amount.year().isEmpty());
        Optional<Integer> lastYear = options.stated().lastYear().filter(given -> relative);
        if (relative && lastYear.isEmpty() && columns.stream().noneMatch(ColumnPerYear::isAnchor)) {
            String means = " with panel.columns.last_year";
            throw Refusal.input(
                            Refusal.Code.MISSING_COLUMN,
                            "the years are relative (\"Year - 1\"), but no column gives each firm's last year.")
                    .at(new Position(grid.source().name(), header.line()))
                    .about(SettingPath.COLUMNS.key("last_year"))
                    .withRemedy(
                            "Export \"Last avail. year\" too, or name that column" + means
                                    + ". If all firms have the same last year, such as 2024, add --set panel.last_year=2024.",
                            means);
        }
        return List.of(new ColumnPerYear(
                columns.stream().filter(column -> fits(column, relative)).toList(), lastYear));
    }

    private static boolean fits(Column column, boolean relative) {
        Header header = column.header();
        if (header.namesYear()) {
            return relative ? header.yearsBack().isPresent() : header.year().isPresent();
        }
        return isAnchor(column)
                ? relative
                : !RowPerYear.TIMES.contains(column.role()) && (!column.isAmount() || column.isCurrent());
    }

    private static boolean isAnchor(Column column) {
        return column.role() == Role.Marker.LAST_YEAR
                || (RowPerYear.TIMES.contains(column.role())
                        && column.header().yearsBack().orElse(0) == 0
                        && column.header().year().isEmpty());
    }

    @Override
    public boolean hasRelativeYears() {
        return lastYear.isPresent() || columns.stream().anyMatch(ColumnPerYear::isAnchor);
    }

    @Override
    public String describe() {
        return "one row per firm, a column per item and " + (hasRelativeYears() ? "relative year" : "year");
    }

    @Override
    public boolean hasRowPerFirm() {
        return true;
    }

    @Override
    public void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next) {
        List<Column> anchors = columns.stream()
                .filter(ColumnPerYear::isAnchor)
                .sorted(Comparator.comparing(column -> column.role() != Role.Marker.LAST_YEAR))
                .toList();
        List<Column> ofFirm = columns.stream()
                .filter(column -> !column.header().namesYear() && !isAnchor(column) && wanted.test(column))
                .toList();
        List<Column> ofEveryYear =
                ofFirm.stream().filter(column -> !column.isCurrent()).toList();
        // Latest first; a relative year is 0 or less until the anchor is added.
        Map<Integer, List<Column>> byYear = new TreeMap<>(Comparator.reverseOrder());
        for (Column column : columns) {
            Header header = column.header();
            if (header.namesYear() && wanted.test(column)) {
                int year = header.year().orElse(-header.yearsBack().orElse(0));
                byYear.computeIfAbsent(year, key -> new ArrayList<>()).add(column);
            }
        }
        boolean hasRelativeYears = hasRelativeYears();
        Slice slice = new Slice();
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            OptionalInt anchor = hasRelativeYears ? lastYear(row, anchors) : OptionalInt.of(0);
            boolean sliced = false;
            boolean hadAmount = false;
            for (Map.Entry<Integer, List<Column>> year : byYear.entrySet()) {
                boolean hasAmount = holds(row, year.getValue(), Column::isAmount);
                if (hasAmount || holds(row, year.getValue(), Column::isKept)) {
                    slice.start(
                            row.line(), anchor.isPresent() ? anchor.getAsInt() + year.getKey() : Slice.YEAR_IN_CELLS);
                    slice.addAll(hasAmount && !hadAmount ? ofFirm : ofEveryYear, row);
                    slice.addAll(year.getValue(), row);
                    sliced = true;
                    hadAmount |= hasAmount;
                    if (!next.test(slice)) {
                        return;
                    }
                }
            }
            if (!sliced) {
                slice.start(row.line(), Slice.YEAR_IN_CELLS);
                slice.addAll(ofEveryYear, row);
                if (!next.test(slice)) {
                    return;
                }
            }
        }
    }

    private static boolean holds(CellRow row, List<Column> columns, Predicate<Column> kind) {
        return columns.stream().anyMatch(column -> kind.test(column) && !Texts.isMissing(row.text(column.position())));
    }

    /** A closing date counts only where the order of day and month cannot change its year. */
    private OptionalInt lastYear(CellRow row, List<Column> anchors) {
        IntStream own = anchors.stream()
                .map(anchor -> row.text(anchor.position()))
                .flatMapToInt(text -> {
                    int[] years = DateOrder.readings(text)
                            .mapToInt(Years::ofPeriodEnd)
                            .distinct()
                            .toArray();
                    return years.length == 1 ? IntStream.of(years) : Years.parse(text).stream();
                });
        return IntStream.concat(own, lastYear.stream().mapToInt(Integer::intValue))
                .findFirst();
    }
}
