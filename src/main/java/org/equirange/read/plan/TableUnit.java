package org.equirange.read.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.equirange.read.Problem;
import org.equirange.read.Problem.Code;
import org.equirange.read.cells.CellRow;
import org.equirange.read.fields.Profile.Property;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.fields.UnreadTitles;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.Table;
import org.equirange.read.options.PanelOptions;

/** Finds the unit and currency of the amounts whose own header and row state none. */
record TableUnit(Table table, Set<Column> used, Consumer<Problem> notes) {
    /** {@code isMissing} says that nothing states a unit, not even a currency that is written without a scale. */
    record Found(Unit unit, boolean isMissing) {}

    /** From the settings, then the titles and notes, then the profile. */
    Found decide(List<String> footnotes) {
        PanelOptions.Stated settings = table.options().stated();
        Unit written = Unit.NONE;
        String where = "";
        List<String> texts = new ArrayList<>();
        for (CellRow title : table.titles()) {
            texts.addAll(title.texts());
            texts.add(String.join(" ", title.texts()));
        }
        texts.addAll(footnotes);
        for (String text : texts) {
            Unit unit = table.dictionary().units().inTitle(text);
            where = written.exponent() == 0 && unit.exponent() != 0 ? text : where;
            written = written.and(unit);
        }
        Unit usual = new Unit(
                table.dictionary().first(Property.UNIT).map(Unit.SCALES::get).orElse(0),
                table.dictionary().first(Property.CURRENCY).orElse(""));
        Unit found = written.and(usual);
        boolean matters = used.stream()
                .anyMatch(column -> column.isAmount() && column.unit().exponent() == 0);
        if (settings.unit().isEmpty() && found.exponent() != 0 && matters) {
            String message = "Amounts are read as " + found.label() + ", as "
                    + (where.isEmpty()
                            ? table.dictionary().profile().source() + " writes them"
                            : "\"" + where.strip() + "\" says")
                    + ". If that is wrong, set panel.unit.";
            notes.accept(table.note("", Code.ASSUMED, message));
        }
        UnreadTitles.overruled(settings.unit(), written)
                .ifPresent(message -> notes.accept(table.note("", Code.ASSUMED, message)));
        if (settings.unit().isEmpty() && found.exponent() == 0) {
            noteMissingUnit();
        }
        boolean unscaled = settings.unit().isEmpty()
                && found.exponent() == 0
                && table.layout().hasYears()
                && used.stream().anyMatch(Column::isAmount)
                && used.stream()
                        .noneMatch(column -> column.role() == Marker.UNIT
                                || (column.isAmount() && !column.unit().equals(Unit.NONE)));
        if (unscaled) {
            Stream<String> titles =
                    table.titles().stream().filter(row -> row.line() > 0).flatMap(row -> row.texts().stream());
            UnreadTitles.quote(
                            Stream.concat(titles, footnotes.stream()).toList(),
                            table.dictionary(),
                            table.options().dialect().section())
                    .ifPresent(message -> notes.accept(table.note("", Code.ASSUMED, message)));
        }
        return new Found(
                new Unit(
                        settings.unit()
                                .map(unit -> Unit.exponentOf(unit).orElse(0))
                                .orElse(found.exponent()),
                        settings.currency().orElse(found.currency())),
                unscaled && written.equals(Unit.NONE));
    }

    /** A unit is often written in the first header only. One with just a currency says that it has no scale. */
    private void noteMissingUnit() {
        List<Column> amounts = used.stream().filter(Column::isAmount).toList();
        if (amounts.stream().anyMatch(column -> column.unit().exponent() > 0)
                && used.stream().noneMatch(column -> column.role() == Marker.UNIT)) {
            String message = "Other headers state a scale and this one does not, so its amounts are read as they stand."
                    + " If they have one, set panel.unit.";
            amounts.stream()
                    .filter(column -> column.unit().equals(Unit.NONE))
                    .findFirst()
                    .ifPresent(column -> notes.accept(table.note(column.text(), Code.ASSUMED, message)));
        }
    }
}
