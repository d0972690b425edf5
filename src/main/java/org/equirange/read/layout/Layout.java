package org.equirange.read.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.options.PanelOptions;

/** How a table holds firms, years and items. A new layout is one class and one entry in {@link TableFinder}. */
public interface Layout {
    /** Says whether a row is the header of this kind of table.  */
    interface Recogniser {
        List<Layout> recognise(Grid grid, CellRow header, HeaderDictionary dictionary, PanelOptions options);
    }

    /** The layout in words. */
    String describe();

    List<Column> columns();

    /** The columns of a role, best first. */
    default List<Column> ranked(Role role) {
        return columns().stream()
                .filter(column -> column.role().equals(role))
                .sorted(Comparator.comparingInt(Column::rank))
                .toList();
    }

    /** The names of the items, where they stand in the rows and not in the header. */
    default List<String> items() {
        return List.of();
    }

    /** Present where the table is one firm's statement, whose columns, and not its rows, are the records. */
    default Optional<StatementLayout> statement() {
        return Optional.empty();
    }

    /** Whether years are counted back from each firm's last, so that no label names them. */
    default boolean hasRelativeYears() {
        return false;
    }

    /** Whether figures come with years, as opposed to one row that describes each firm. */
    default boolean hasYears() {
        return true;
    }

    /** Whether each row is another firm. */
    default boolean hasRowPerFirm() {
        return false;
    }

    /** Whether each slice has a single figure, so that headers compete per firm and year, not per table. */
    default boolean hasFacts() {
        return false;
    }

    /** Cuts the rows below the header into slices of the wanted columns, until {@code next} returns false. */
    void slice(Rows rows, Predicate<Column> wanted, Predicate<Slice> next);
}
