package org.equirange.store.upkeep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.equirange.store.connection.Compaction;
import org.equirange.store.connection.Database;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.runs.SnapshotTables;
import org.equirange.store.table.Snapshot;

/** Removes old runs, and every stored row that no remaining run can see. */
public final class Pruning {
    private Pruning() {}

    /** The runs that are neither pinned, nor the one to spare, nor among the last {@code keep} of their study. */
    public static List<Run> obsolete(Database database, int keep, Optional<String> study, Optional<Run> spared) {
        List<Run> runs = new Runs(database).finished();
        Map<String, Integer> later = new HashMap<>();
        runs.forEach(run -> later.merge(run.study(), 1, Integer::sum));
        List<Run> obsolete = new ArrayList<>();
        for (Run run : runs) {
            if (later.merge(run.study(), -1, Integer::sum) >= keep
                    && !run.pinned()
                    && spared.filter(kept -> kept.id() == run.id()).isEmpty()
                    && study.map(run.study()::equals).orElse(true)) {
                obsolete.add(run);
            }
        }
        return obsolete;
    }

    /** Removes the runs and gives the space back. Cut short, it leaves only rows that the next pruning removes. */
    public static void remove(Database database, List<Run> obsolete) {
        new Runs(database).remove(obsolete);
        for (long id : database.list(
                "SELECT id FROM snapshot WHERE id NOT IN (SELECT snapshot_id FROM run)", (row, i) -> row.getLong(1))) {
            SnapshotTables.clear(database, new Snapshot(0, id));
            database.update("DELETE FROM snapshot WHERE id = ?", id);
        }
        SnapshotTables.VERSIONED.forEach(
                table -> database.update(
                        "DELETE FROM " + table.table() + " t WHERE until_snapshot IS NOT NULL AND NOT EXISTS ("
                                + "SELECT 1 FROM snapshot s WHERE s.study_id = t.study_id AND s.id >= t.from_snapshot AND s.id < t.until_snapshot)"));
        database.sync();
        if (database.isPostgres()) {
            SnapshotTables.ALL.forEach(table -> database.jdbc().execute("VACUUM FULL " + table.table()));
        } else {
            Compaction.run(database);
        }
    }
}
