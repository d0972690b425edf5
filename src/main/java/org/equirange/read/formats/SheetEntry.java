package org.equirange.read.formats;

import java.util.List;
import org.equirange.read.bytes.Source;
import org.equirange.read.values.Dialect;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/**
 * A sheet as its workbook lists it.
 *
 * @param place where its format keeps it: a part's name, or an offset
 */
record SheetEntry(String name, boolean hidden, String place) {
    /** The sheet that the settings name or, without one, those that are not hidden. */
    static List<SheetEntry> choose(List<SheetEntry> sheets, Source source, Dialect dialect) {
        List<SheetEntry> wanted = sheets.stream()
                .filter(sheet ->
                        dialect.sheet().map(sheet.name::equalsIgnoreCase).orElse(!sheet.hidden))
                .toList();
        if (wanted.isEmpty()) {
            throw Refusal.input(
                    source.name() + " has no sheet " + dialect.sheet().orElse("that is not hidden") + ". "
                            + Spelling.suggest(
                                    dialect.sheet().orElse(""),
                                    sheets.stream().map(SheetEntry::name).toList()));
        }
        return wanted;
    }
}
