package org.equirange.store.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.equirange.read.tables.UserTable;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.store.table.Snapshot;
import org.equirange.store.table.SnapshotHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredTablesTest {
    private static UserTable table(String digest, int rows) {
        return new UserTable(
                digest,
                digest + ".csv",
                "0",
                "csv",
                ",",
                IntStream.range(0, rows).mapToObj(row -> digest + row).toList());
    }

    @Test
    void aTableIsStoredOnceWhileItLastsAndEachSnapshotSeesItsOwn(@TempDir Path folder) {
        UserTable large = table("b", 10_001);
        UserTable first = table("a", 3);
        UserTable last = table("c", 201);
        List<List<UserTable>> nights = List.of(List.of(large, first), List.of(last, large), List.of(), List.of(first));
        Connector connector =
                new Connector(Location.parse("db", folder), new Credentials(Map.of()), Duration.ZERO, note -> {});
        try (Database database = connector.forWriting()) {
            for (int night = 0; night < nights.size(); night++) {
                new SnapshotHeader(database, night + 1).create(1, "", "{}");
                StoredTables stored = new StoredTables(database, new Snapshot(1, night + 1));
                stored.replace(nights.get(night));
                // As after a restart.
                stored.replace(nights.get(night));
            }

            for (int night = 0; night < nights.size(); night++) {
                StoredTables stored = new StoredTables(database, new Snapshot(1, night + 1));
                assertThat(Stream.of("a", "b", "c").flatMap(digest -> stored.find(digest).stream()))
                        .containsExactlyInAnyOrderElementsOf(nights.get(night));
            }
            assertThat(database.number("SELECT COUNT(*) FROM user_table"))
                    .as("parts of 200 rows")
                    .isEqualTo(51 + 1 + 2 + 1);
        }
    }
}
