package org.equirange.read.layout;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.read.bytes.Source;
import org.equirange.read.cells.CellRow;
import org.equirange.read.cells.Grid;
import org.equirange.read.cells.Rows;
import org.equirange.read.entities.EntityFigures;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Role.Marker;
import org.equirange.read.fields.Unit;
import org.equirange.read.options.AccountsOptions;
import org.equirange.read.options.Entity;
import org.equirange.read.options.FileGroups;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.DecimalMark;
import org.equirange.read.values.Texts;
import org.equirange.support.SettingPath;

/** Makes one table of an entity's final figures, so that they join the panel as any firm's do. They rank before a vendor's. */
public final class EntityTable {
    /** Stands in for a file, since the figures may come from several, or from none. */
    private record Settings(Source source) implements Grid {
        @Override
        public String format() {
            return "an entity of the study";
        }

        @Override
        public Rows open() {
            return Rows.of(List.of());
        }
    }

    private EntityTable() {}

    public static Table of(Entity entity, List<FileGroups.Group> accounts) {
        EntityFigures figures = new EntityFigures(entity, accounts);
        List<Integer> years = figures.years();
        int slices = Math.max(1, years.size());
        String name = "entities." + entity.id();
        StatementCells cells = new StatementCells(slices, 0);
        cells.text("(identifier)", Marker.FIRM_ID, 0, "the study", p -> entity.id());
        for (Attribute attribute : Attribute.ALL) {
            cells.text(
                    "(" + attribute.key() + ")",
                    new Role.Text(attribute),
                    0,
                    entity.attributes().containsKey(attribute) ? "the study" : "its accounts",
                    p -> figures.text(attribute));
        }
        if (!years.isEmpty()) {
            cells.text(
                    "(year)", Marker.YEAR, 0, "its accounts", p -> years.get(p).toString());
            cells.text(
                    "(dates)",
                    Marker.PERIOD_END,
                    0,
                    "its accounts",
                    p -> figures.end(years.get(p)).map(LocalDate::toString).orElse(""));
        }
        Field.ALL.stream()
                .filter(field -> !figures.source(field).isEmpty())
                .forEach(field -> cells.amounts(
                        StatementCells.header(Texts.shorten(figures.source(field)), field, 0, "its accounts"),
                        0,
                        0,
                        p -> figures.figure(field, years.get(p)).orElse(Double.NaN),
                        p -> ""));
        PanelOptions options = PanelOptions.DEFAULT.with(PanelOptions.Stated.NOTHING.ofEntity(
                entity.id(),
                Optional.empty(),
                new AccountsOptions(
                        SettingPath.of("entities", entity.id()), Map.of(), List.of(), false, OptionalInt.empty())));
        return new Table(
                new Settings(new Source(name, Path.of(""), true, InputStream::nullInputStream)),
                CellRow.of(0),
                0,
                List.of(),
                new StatementLayout(
                        entity.id(),
                        "the figures of the entity " + entity.id(),
                        0,
                        slices,
                        cells.cells,
                        Unit.NONE,
                        figures.lacksUnit(),
                        DecimalMark.POINT,
                        true,
                        true,
                        figures.provenance(),
                        figures.problems(),
                        0,
                        () -> new EntityFigures(entity, accounts).views()),
                options.dictionary().forTable(List.of()),
                options);
    }
}
