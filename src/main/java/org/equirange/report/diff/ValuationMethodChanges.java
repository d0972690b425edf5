package org.equirange.report.diff;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.equirange.panel.Figures;
import org.equirange.report.model.StoredRun;
import org.equirange.store.connection.Database;
import org.equirange.store.panel.MethodRows;
import org.equirange.store.panel.MethodTables;
import org.equirange.store.panel.PanelResults.MethodResult;
import org.equirange.store.table.Snapshot;
import org.equirange.support.Json;
import org.equirange.support.JsonObject;

/** The values under one of {@code valuation.methods} that moved between two runs: all are counted, and the first are kept. */
final class ValuationMethodChanges {
    private static final int MAX_NAMED = 3;

    private record Move(String firmId, MethodResult before, MethodResult after) {}

    private final String method;
    private final List<Move> first = new ArrayList<>();
    private long count;

    private ValuationMethodChanges(String method) {
        this.method = method;
    }

    /** Compares the firms and the methods that both runs have. */
    static List<ValuationMethodChanges> between(StoredRun before, StoredRun after, int limit) {
        Database database = after.database();
        Snapshot old = before.run().snapshot();
        Snapshot now = after.run().snapshot();
        List<String> methods = MethodRows.METHODS.methods(database, now).stream()
                .filter(MethodRows.METHODS.methods(database, old)::contains)
                .toList();
        if (methods.isEmpty() || MethodTables.RESULTS.isSame(database, old, now)) {
            return List.of();
        }
        List<ValuationMethodChanges> changes =
                methods.stream().map(ValuationMethodChanges::new).toList();
        SideBySide.walk(
                MethodRows.METHODS.byFirm(database, old, methods),
                MethodRows.METHODS.byFirm(database, now, methods),
                database.idOrder(),
                (id, a, b) -> {
                    for (int i = 0; a.isPresent() && b.isPresent() && i < methods.size(); i++) {
                        changes.get(i).see(new Move(id, a.get().get(i), b.get().get(i)), limit);
                    }
                });
        return changes.stream().filter(change -> change.count > 0).toList();
    }

    String describe() {
        List<Move> named = first.subList(0, Math.min(first.size(), MAX_NAMED));
        return method + ", for " + Figures.count(count, "firm")
                + named.stream()
                        .map(move -> move.firmId() + " " + show(move.before()) + " -> " + show(move.after()))
                        .collect(joining("; ", named.isEmpty() ? "" : ": ", ""))
                + (count > named.size() && !named.isEmpty()
                        ? "; and " + Figures.amount((double) (count - named.size())) + " more"
                        : "");
    }

    JsonObject json() {
        List<JsonObject> firms = first.stream()
                .map(move -> Json.object("firm_id", move.firmId())
                        .with("before", json(move.before()))
                        .with("after", json(move.after())))
                .toList();
        return Json.object("method", method).with("moved", count).with("firms", firms);
    }

    private void see(Move move, int limit) {
        boolean same = move.before().status().equals(move.after().status())
                && move.before().value().equals(move.after().value());
        if (!same && ++count <= limit) {
            first.add(move);
        }
    }

    private static String show(MethodResult result) {
        return result.value().map(Figures::amount).orElse(result.status());
    }

    private static JsonObject json(MethodResult result) {
        return Json.object("status", result.status()).with("equity_value", result.value());
    }
}
