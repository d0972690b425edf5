package org.equirange.read.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.equirange.panel.Field;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Header;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Meaning;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Unit;

/**
 * A recognised column or, where items run down the page, a recognised row.
 *
 * @param position its index among the columns, or its line
 */
public record Column(Header header, int position) {
    static List<Column> recognise(CellRow header, HeaderDictionary dictionary) {
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            int position = i;
            dictionary.recognise(header.text(i)).ifPresent(known -> columns.add(new Column(known, position)));
        }
        return columns;
    }

    /** As {@link #recognise}, with the kept columns. A table of countries has only those, and what places them. */
    static List<Column> withKept(CellRow header, HeaderDictionary dictionary) {
        List<Column> columns = recognise(header, dictionary);
        dictionary.kept().among(header.texts(), dictionary).forEach((position, kept) -> {
            columns.removeIf(column -> column.position() == position && column.yieldsToKept());
            columns.add(new Column(kept, position));
        });
        if (columns.stream().anyMatch(Column::isKept) && nameCountries(columns, dictionary)) {
            columns.removeIf(column -> !(column.isKept()
                    || column.role() instanceof Role.Marker
                    || column.role().equals(Role.COUNTRY)));
        }
        return columns;
    }

    /** A researcher's "growth" or "alpha" is no setting of the valuation. Any other field stays that field when it is kept. */
    boolean yieldsToKept() {
        return role() instanceof Role.Figure figure
                && figure.field().kind() == Field.Kind.RATE
                && !meaning().isAssigned();
    }

    public boolean isKept() {
        return role() instanceof Role.Kept;
    }

    /** Whether the rows name a country, and no firm. */
    static boolean nameCountries(List<Column> columns, HeaderDictionary dictionary) {
        return !identifyFirm(columns, dictionary) && any(columns, Set.of(Role.COUNTRY));
    }

    /** Whether each row is about a firm or, for the sake of a kept column, about a country. */
    static boolean identifyRows(List<Column> columns, HeaderDictionary dictionary) {
        return identifyFirm(columns, dictionary)
                || (nameCountries(columns, dictionary) && columns.stream().anyMatch(Column::isKept));
    }

    /** Whether a firm can be told: by a column, or because the user has named it. */
    static boolean identifyFirm(List<Column> columns, HeaderDictionary dictionary) {
        return dictionary.firm().isPresent() || any(columns, Role.KEYS);
    }

    public boolean is(Field field) {
        return role() instanceof Role.Figure figure && figure.field() == field;
    }

    /** Whether this is a figure that, without a year, belongs to the firm's latest. */
    public boolean isCurrent() {
        return is(Field.MARKET_CAP) || is(Field.EMPLOYEES);
    }

    static boolean any(List<Column> columns, Collection<? extends Role> roles) {
        return columns.stream().anyMatch(column -> roles.contains(column.role()));
    }

    public Role role() {
        return header.role();
    }

    public Meaning meaning() {
        return header.meaning();
    }

    /** The header as it is written. */
    public String text() {
        return header.text();
    }

    public Unit unit() {
        return header.unit();
    }

    /** Its priority among the columns of its role; the lowest wins. */
    public int rank() {
        return header.meaning().rank();
    }

    public boolean isAmount() {
        return role() instanceof Role.Figure figure && figure.field().isAmount();
    }

    /** A figure's column with its unit completed by one stated for the whole table. */
    public Column in(Unit stated) {
        Header completed = new Header(text(), meaning(), unit().and(stated), header.year(), header.yearsBack());
        return isAmount() ? new Column(completed, position) : this;
    }
}
