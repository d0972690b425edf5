package org.equirange.store.panel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.equirange.finance.catalog.Methods;
import org.equirange.finance.model.Results;
import org.equirange.store.connection.Database;
import org.equirange.store.table.Columns;
import org.equirange.store.table.ListTable;
import org.equirange.store.table.Row;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.Version;
import org.equirange.store.table.VersionedTable;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code valuation.methods}.
 *
 * <p>A row for each firm and method would cost more than the rest of a run, so a firm has one row of SQL arrays. Each
 * snapshot lists what their positions mean, which also lets a new method in without a migration.
 */
public final class MethodTables {
    /** Where one figure of one method lies in a firm's arrays. Indexes start at 1, as in SQL. */
    record Slot(String method, String family, int methodIndex, String figure, int figureIndex) {}

    /** One firm's arrays. Warnings are codes with spaces between. */
    public record Packed(String firmId, List<?> statuses, List<?> reasons, List<?> warnings, List<?> figures) {}

    static final ListTable<Slot> SLOTS = new ListTable<>(
            "method_slots",
            "method_slot",
            new Columns<Slot>()
                    .add("method", Slot::method)
                    .add("family", Slot::family)
                    .add("method_index", Slot::methodIndex)
                    .add("figure", Slot::figure)
                    .add("figure_index", Slot::figureIndex));

    public static final VersionedTable<Packed> RESULTS = new VersionedTable<>(
            "method_results",
            "method_result",
            new Columns<Packed>()
                    .add("firm_id", Packed::firmId)
                    .add("statuses", firm -> firm.statuses().toArray(String[]::new))
                    .add("reasons", firm -> firm.reasons().toArray(String[]::new))
                    .add("warnings", firm -> firm.warnings().toArray(String[]::new))
                    .add("figures", firm -> firm.figures().toArray(Double[]::new)));

    private MethodTables() {}

    /** Prepares a firm's results to be stored; any thread can do it. */
    public static Version version(String firmId, Methods methods, List<Results> results) {
        List<String> statuses = new ArrayList<>();
        List<@Nullable String> reasons = new ArrayList<>();
        List<@Nullable String> warnings = new ArrayList<>();
        List<@Nullable Double> figures = new ArrayList<>();

        for (int i = 0; i < results.size(); i++) {
            Results result = results.get(i);
            StringJoiner codes = new StringJoiner(" ");
            result.cautions().forEach(caution -> codes.add(caution.name()));
            statuses.add(result.status());
            reasons.add(result.reason().isEmpty() ? null : result.reason().replace('\0', '\uFFFD'));
            warnings.add(codes.length() == 0 ? null : codes.toString());

            for (String name : methods.chosen().get(i).figures()) {
                OptionalDouble figure = result.get(name);
                // Adding zero turns −0 into 0, which H2 and PostgreSQL would give back differently.
                figures.add(figure.isPresent() ? Double.valueOf(figure.getAsDouble() + 0.0) : null);
            }
        }
        return RESULTS.version(new Packed(firmId, statuses, reasons, warnings, figures));
    }

    /** Stores what the arrays' positions mean. */
    public static void describe(Database database, Snapshot snapshot, Methods methods) {
        List<Slot> slots = new ArrayList<>();
        for (int i = 0; i < methods.chosen().size(); i++) {
            Methods.Chosen method = methods.chosen().get(i);
            for (String figure : method.figures()) {
                slots.add(new Slot(method.key(), method.family(), i + 1, figure, slots.size() + 1));
            }
        }
        SLOTS.replace(database, snapshot, slots);
    }

    /** Ends the rows of the study's earlier runs, for a snapshot without methods, so that pruning can remove them. */
    public static void retire(Database database, Snapshot snapshot) {
        String retire = " SET until_snapshot = ? WHERE study_id = ? AND until_snapshot IS NULL";
        database.update("UPDATE " + RESULTS.table() + retire, snapshot.id(), snapshot.studyId());
    }

    static List<Slot> slots(Database database, Snapshot snapshot) {
        return SLOTS.all(database, snapshot).stream()
                .map(row -> new Slot(
                        row.text("method"),
                        row.text("family"),
                        row.integer("method_index"),
                        row.text("figure"),
                        row.integer("figure_index")))
                .toList();
    }

    static Packed read(Row row) {
        return new Packed(
                row.text("firm_id"),
                array(row, "statuses"),
                array(row, "reasons"),
                array(row, "warnings"),
                array(row, "figures"));
    }

    private static List<?> array(Row row, String column) {
        return Arrays.asList((Object[]) requireNonNull(row.get(column)));
    }
}
