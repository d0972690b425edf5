package org.equirange.read.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.equirange.panel.Attribute;
import org.equirange.read.Problem;
import org.equirange.read.cells.Rows;
import org.equirange.read.fields.HeaderDictionary;
import org.equirange.read.fields.Role;
import org.equirange.read.layout.Column;
import org.equirange.read.layout.DataRows;
import org.equirange.read.layout.EntityTable;
import org.equirange.read.layout.Table;
import org.equirange.read.layout.TableShape;
import org.equirange.read.options.FileGroups;
import org.equirange.read.options.PanelOptions;
import org.equirange.read.values.Texts;
import org.equirange.support.Position;
import org.equirange.support.Refusal;
import org.equirange.support.SettingPath;
import org.equirange.support.Spelling;

/** Looks into a panel's files, and decides how each table is read and on which key they are joined. */
public final class PanelPlanner {
    private PanelPlanner() {}

    /** The plan, still without segments and the figures of countries: only the rows can show those. */
    public static PanelPlan plan(List<Path> files, PanelOptions options) {
        List<FileGroups.Group> groups = FileGroups.of(files, options);
        List<Table> found = find(groups);
        options.entities()
                .forEach(entity -> found.add(EntityTable.of(
                        entity,
                        groups.stream()
                                .filter(group -> group.options()
                                                .stated()
                                                .accounts()
                                                .isPresent()
                                        && group.options().stated().firm().equals(Optional.of(entity.id())))
                                .toList())));
        List<TableScan> all = found.stream()
                .map(table -> new TableScan(table, found.size() > 1))
                .toList();
        checkAssigned(all);
        checkKept(all, options.kept());
        List<TableScan> keyed = all.stream()
                .filter(scan -> scan.table().dictionary().firm().isEmpty()
                        && !scan.table().isOfCountries())
                .toList();
        for (TableScan scan : keyed) {
            if (scan.keys().isEmpty()) {
                throw noRows(scan.table());
            }
        }
        Optional<Role> shared = Role.KEYS.stream()
                .filter(key -> keyed.stream().allMatch(scan -> scan.keys().contains(key)))
                .findFirst()
                // Names are too weak a key to give up identifiers that every table has, whatever they are called.
                .filter(key -> !key.equals(new Role.Text(Attribute.NAME))
                        || keyed.stream().anyMatch(scan -> scan.keys().size() == 1));
        Map<TableScan, Role> keys = new LinkedHashMap<>();
        keyed.forEach(scan -> keys.put(scan, shared.orElse(scan.keys().get(0))));
        FirmIdentifiers identifiers = FirmIdentifiers.of(keys);
        List<TablePlan> tables = new ArrayList<>();
        for (TableScan scan : all) {
            Predicate<Role> otherKeys = role -> identifiers.permanent().equals(Optional.of(role))
                    || (options.matchesPrices() && (scan.keys().contains(role) || role != Role.Marker.OTHER_KEY));
            Role key = scan.table().isOfCountries() ? Role.COUNTRY : keys.getOrDefault(scan, Role.Marker.FIRM_ID);
            tables.add(new TablePlanner(scan).plan(key, otherKeys));
        }
        return new PanelPlan(List.copyOf(tables), options, identifiers, SegmentPlan.NONE, CountryYears.NONE);
    }

    /** The tables in these files, each under the options of its entry in {@code panel.files}. */
    public static List<Table> find(List<Path> files, PanelOptions options) {
        return find(FileGroups.of(files, options));
    }

    /** An entity's accounts make one table together, so they are passed over here. */
    private static List<Table> find(List<FileGroups.Group> groups) {
        List<Table> tables = new ArrayList<>();
        for (FileGroups.Group group : groups) {
            if (group.options().stated().accounts().isPresent()) {
                continue;
            }
            HeaderDictionary dictionary = group.options().dictionary();
            group.sources().forEach(source -> tables.addAll(Table.find(source, group.options(), dictionary)));
        }
        return tables;
    }

    private static Refusal noRows(Table table) {
        List<Problem> dropped = new ArrayList<>();
        try (Rows rows = new DataRows(table, table.grid().open(), problem -> {
            if (dropped.isEmpty()) {
                dropped.add(problem);
            }
        })) {
            boolean any = rows.next() != null;
            Refusal refusal = Refusal.input(
                            Refusal.Code.UNUSABLE_ROWS,
                            table.name() + " has no usable row below its header on line "
                                    + table.header().line() + ".")
                    .at(new Position(table.name(), table.header().line()));
            return any
                    ? TableShape.refuse(table)
                    : refusal.withRemedy(
                            dropped.isEmpty()
                                    ? "Export it again with its rows."
                                    : dropped.get(0).describe());
        }
    }

    /** Refuses a header under {@code panel.columns} that no table has. */
    private static void checkAssigned(List<TableScan> scans) {
        Set<List<String>> found = scans.stream()
                .flatMap(scan -> Stream.concat(scan.table().layout().columns().stream(), scan.facts().stream()))
                .filter(column -> column.meaning().isAssigned())
                .map(column -> List.of(column.role().key(), column.meaning().key()))
                .collect(Collectors.toSet());
        List<String> headers = scans.stream()
                .flatMap(scan -> scan.table().header().texts().stream())
                .distinct()
                .toList();
        scans.forEach(scan -> scan.table().options().columns().forEach((key, header) -> {
            if (!found.contains(List.of(key, Texts.fold(header)))) {
                throw Refusal.usage(Refusal.Code.INVALID_SETTING, "no file has a column \"" + header + "\".")
                        .about(SettingPath.COLUMNS.key(key))
                        .withRemedy(Spelling.suggest(header, headers));
            }
        }));
    }

    /** Refuses a name under {@code panel.keep} that no table has, or that would mix a firm's figures with its country's. */
    private static void checkKept(List<TableScan> scans, List<String> names) {
        SettingPath keep = SettingPath.of("panel", "keep");
        for (int i = 0; i < names.size(); i++) {
            Role role = new Role.Kept(names.get(i), i);
            Map<Boolean, Table> byKind = scans.stream()
                    .filter(scan -> scan.kept().stream()
                            .anyMatch(column -> column.role().equals(role)))
                    .map(TableScan::table)
                    .collect(Collectors.toMap(
                            Table::isOfCountries, table -> table, (first, later) -> first, TreeMap::new));
            if (byKind.isEmpty()) {
                List<String> headers = scans.stream()
                        .map(TableScan::table)
                        .filter(table -> table.layout().statement().isEmpty())
                        .flatMap(table ->
                                Stream.concat(table.header().texts().stream(), table.layout().items().stream()))
                        .distinct()
                        .toList();
                throw Refusal.usage(
                                Refusal.Code.INVALID_SETTING,
                                "no table of the panel has a column \"" + names.get(i) + "\".")
                        .about(keep)
                        .withRemedy(Spelling.suggest(names.get(i), headers));
            }
            if (byKind.size() > 1) {
                throw Refusal.usage(
                                Refusal.Code.INVALID_SETTING,
                                "\"" + names.get(i) + "\" is a column both of firms and of countries, in "
                                        + byKind.values().stream()
                                                .map(Table::name)
                                                .collect(Collectors.joining(" and ")) + ".")
                        .about(keep)
                        .withRemedy("Rename it in one of them.");
            }
        }
    }

    /** Refuses tables that together have no amount by year. */
    public static void requireAmountsByYear(PanelPlan plan) {
        if (plan.tables().stream()
                .noneMatch(tablePlan ->
                        tablePlan.hasYears() && tablePlan.used().stream().anyMatch(Column::isAmount))) {
            throw TableShape.refuse(plan.tables().stream()
                    .map(TablePlan::table)
                    .min(Comparator.comparing(Table::isOfCountries))
                    .orElseThrow());
        }
    }
}
