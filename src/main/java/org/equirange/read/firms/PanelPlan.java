package org.equirange.read.firms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.PanelOptions;
import org.equirange.read.Problem;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.formats.Containers;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.Table;
import org.equirange.support.Refusal;
import org.equirange.support.Spelling;

/** How each table of a panel is to be read, with one key to join them on. */
public record PanelPlan(List<TablePlan> tables, PanelOptions options) {
    /** Looks into the files, and refuses them if they cannot make a panel. */
    public static PanelPlan of(List<Path> files, PanelOptions options) {
        PanelPlan plan = ofTables(files, options);
        if (plan.tables().stream()
                .noneMatch(tablePlan -> tablePlan.table().layout().hasYears()
                        && tablePlan.used().stream().anyMatch(Column::isAmount))) {
            Table table = plan.tables().get(0).table();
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
        HeaderDictionary dictionary = new HeaderDictionary(options.columns());
        List<Table> found = Containers.open(files).stream()
                .flatMap(source -> Table.find(source, options.dialect(), dictionary).stream())
                .toList();
        List<TableScan> scans =
                found.stream().map(table -> new TableScan(table, options)).toList();
        checkAssigned(scans, options);
        for (TableScan scan : scans) {
            if (scan.keys().isEmpty()) {
                throw noRows(scan.table(), options);
            }
        }
        Optional<Role> shared = Role.KEYS.stream()
                .filter(key -> scans.stream().allMatch(scan -> scan.keys().contains(key)))
                .findFirst()
                // Names are too weak a key to give up identifiers that every table has, whatever they are called.
                .filter(key -> !key.equals(new Role.Text(Attribute.NAME))
                        || scans.stream().anyMatch(scan -> scan.keys().size() == 1));
        return new PanelPlan(
                scans.stream()
                        .map(scan ->
                                TablePlan.of(scan, shared.orElse(scan.keys().get(0)), options))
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

    private static void checkAssigned(List<TableScan> scans, PanelOptions options) {
        options.columns().forEach((key, header) -> {
            boolean found = scans.stream()
                    .flatMap(scan -> Stream.concat(scan.table().layout().columns().stream(), scan.facts().stream()))
                    .anyMatch(column -> column.role().key().equals(key)
                            && column.header().meaning().source().equals(HeaderDictionary.ASSIGNED));
            if (!found) {
                throw Refusal.usage("panel.columns." + key + ": no file has a column \"" + header + "\". "
                        + Spelling.suggest(
                                header,
                                scans.stream()
                                        .flatMap(scan -> scan.table().header().texts().stream())
                                        .distinct()
                                        .toList()));
            }
        });
    }
}
