package org.equirange.read.firms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.PanelOptions;
import org.equirange.read.Problem;
import org.equirange.read.bytes.Containers;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.Role;
import org.equirange.read.fields.Synonyms;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Table;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** How each table of a panel is to be read, with one key to join them on. */
public record PanelPlan(List<TablePlan> readings, PanelOptions options) {
    /** Looks into the files, and refuses them if they cannot make a panel. */
    public static PanelPlan of(List<Path> files, PanelOptions options) {
        PanelPlan plan = ofTables(files, options);
        if (plan.readings().stream()
                .noneMatch(reading -> reading.table().layout().hasYears()
                        && reading.used().stream().anyMatch(Column::isAmount))) {
            Table table = plan.readings().get(0).table();
            boolean amounts = table.layout().columns().stream().anyMatch(Column::isAmount)
                    && !table.layout().hasYears();
            throw Refusal.input(table.name() + ", line " + table.header().line() + ": "
                    + (amounts
                            ? "no year column is recognised. Name it with --set panel.columns.year=HEADER."
                            : "no column of amounts is recognised, or all are empty. Name yours, such as --set panel.columns.net_income=HEADER.")
                    + " A panel needs a firm, a year and one amount.");
        }
        return plan;
    }

    /** As {@link #of}, without asking that the tables together have figures by year. */
    public static PanelPlan ofTables(List<Path> files, PanelOptions options) {
        Synonyms synonyms = new Synonyms(options.columns());
        List<Table> tables = Containers.open(files).stream()
                .flatMap(source -> Table.find(source, options.dialect(), synonyms).stream())
                .toList();
        List<TableProfile> surveys =
                tables.stream().map(table -> new TableProfile(table, options)).toList();
        checkAssigned(surveys, options);
        for (TableProfile survey : surveys) {
            if (survey.keys().isEmpty()) {
                throw noRows(survey.table(), options);
            }
        }
        Optional<Role> shared = Role.KEYS.stream()
                .filter(key -> surveys.stream().allMatch(survey -> survey.keys().contains(key)))
                .findFirst()
                // Names are too weak a key to give up identifiers that every table has, whatever they are called.
                .filter(key -> !key.equals(new Role.Text(Attribute.NAME))
                        || surveys.stream().anyMatch(survey -> survey.keys().size() == 1));
        return new PanelPlan(
                surveys.stream()
                        .map(survey ->
                                TablePlan.of(survey, shared.orElse(survey.keys().get(0)), options))
                        .toList(),
                options);
    }

    private static Refusal noRows(Table table, PanelOptions options) {
        List<Problem> dropped = new ArrayList<>();
        try (Rows rows = new DataRows(table, table.grid().open(), options, problem -> {
            if (dropped.isEmpty()) {
                dropped.add(problem);
            }
        })) {
            boolean any = rows.next() != null;
            return Refusal.input(table.name() + " has no usable row below its header on line "
                    + table.header().line() + ". "
                    + (any
                            ? "The firm's column is empty; name another with --set panel.columns.firm_id=HEADER."
                            : dropped.stream()
                                    .map(Problem::describe)
                                    .findFirst()
                                    .orElse("Export it again with its rows.")));
        }
    }

    private static void checkAssigned(List<TableProfile> surveys, PanelOptions options) {
        options.columns().forEach((key, header) -> {
            boolean found = surveys.stream()
                    .flatMap(survey ->
                            Stream.concat(survey.table().layout().columns().stream(), survey.facts().stream()))
                    .anyMatch(column -> column.role().key().equals(key)
                            && column.header().meaning().source().equals(Synonyms.ASSIGNED));
            if (!found) {
                throw Refusal.usage("panel.columns." + key + ": no file has a column \"" + header + "\". "
                        + Spelling.suggest(
                                header,
                                surveys.stream()
                                        .flatMap(survey -> survey.table().header().texts().stream())
                                        .distinct()
                                        .toList()));
            }
        });
    }
}
