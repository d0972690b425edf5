package org.equirange.read.formats;

import java.util.Optional;
import org.equirange.read.cells.Grid;

/** One sheet of a workbook. */
interface SheetGrid extends Grid {
    SheetEntry entry();

    @Override
    default String format() {
        return "workbook, sheet \"" + entry().name() + "\"";
    }

    @Override
    default Optional<String> sheet() {
        return Optional.of(entry().name());
    }
}
