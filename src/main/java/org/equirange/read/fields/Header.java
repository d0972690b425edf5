package org.equirange.read.fields;

import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Field;

/**
 * A recognised header.
 *
 * @param year the year that it names, where a table has a column for each
 * @param yearsBack how many years before the firm's last available one it is, where years are relative
 */
public record Header(String text, Meaning meaning, Unit unit, OptionalInt year, OptionalInt yearsBack) {
    public Header {
        text = text.replaceAll("\\s+", " ");
    }

    public Role role() {
        return meaning.role();
    }

    public boolean namesYear() {
        return year.isPresent() || yearsBack.isPresent();
    }

    /** Empty for a header of anything but a figure. */
    public Optional<Field> field() {
        return Role.fieldOf(role());
    }
}
