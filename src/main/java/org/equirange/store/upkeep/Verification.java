package org.equirange.store.upkeep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.equirange.panel.Figures;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.runs.Run;
import org.equirange.store.runs.Runs;
import org.equirange.store.runs.SnapshotTables;
import org.equirange.store.table.CheckedTable;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.SnapshotHeader;
import org.springframework.util.FileSystemUtils;

/**
 * The check of a whole database against its digests.
 *
 * @param runs how many finished runs were checked
 * @param format3Runs how many of them have digests only for the rows of each firm
 */
public record Verification(int runs, int format3Runs) {
    private static final int MAX_LISTED = 20;

    /** Checks every row and every index of the results, and refuses a database that is damaged. */
    public static Verification of(Database database) {
        Verification found = check(database, List.of(false, true));
        // A scan through an index can pass where a search in it fails, so the latest run is also read as commands read
        // it.
        Optional<Snapshot> latest = new Runs(database).latest(Optional.empty()).map(Run::snapshot);
        latest.ifPresent(snapshot -> SnapshotTables.ALL.forEach(table -> table.forEach(database, snapshot, row -> {})));
        return found;
    }

    /** Checks what a backup copies. Restoring rebuilds the indexes, so a damaged index must not stand in the way. */
    static Verification ofRows(Database database) {
        return check(database, List.of(false));
    }

    /** Restores a backup into a temporary database and checks that, so a backup that passes can be restored. */
    public static Verification ofBackup(Path file) {
        Path folder = Uncheck.get(() -> Files.createTempDirectory("equirange"));
        try {
            Location temporary = new Location.H2File(folder.resolve("backup"));
            return Backups.restore(
                    file, new Connector(temporary, new Credentials(Map.of()), Duration.ZERO, note -> {}));
        } finally {
            FileSystemUtils.deleteRecursively(folder.toFile());
        }
    }

    private static Verification check(Database database, List<Boolean> throughIndex) {
        List<Run> runs = new Runs(database).finished();
        List<Snapshot> snapshots = runs.stream().map(Run::snapshot).distinct().toList();
        Set<String> tables = new LinkedHashSet<>();
        Set<Snapshot> damaged = new HashSet<>();
        for (CheckedTable table : SnapshotTables.ALL) {
            for (boolean indexed : throughIndex) {
                table.findDamage(database, snapshots, indexed).forEach(snapshot -> {
                    tables.add(table.table());
                    damaged.add(snapshot);
                });
            }
        }
        if (!damaged.isEmpty()) {
            List<String> ids = runs.stream()
                    .filter(run -> damaged.contains(run.snapshot()))
                    .map(run -> String.valueOf(run.id()))
                    .toList();
            throw database.damaged("rows of " + String.join(", ", tables) + " are missing or have changed, in "
                    + ids.size() + " of " + Figures.count(runs.size(), "run") + " ("
                    + String.join(", ", ids.subList(0, Math.min(ids.size(), MAX_LISTED)))
                    + (ids.size() > MAX_LISTED ? ", ...)" : ")"));
        }
        return new Verification(runs.size(), (int) runs.stream()
                .filter(run ->
                        new SnapshotHeader(database, run.snapshot().id()).read().get("digest") == null)
                .count());
    }
}
