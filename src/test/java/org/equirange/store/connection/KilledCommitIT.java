package org.equirange.store.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** H2 saves a large transaction several times while it commits. Each of those files is what a kill would leave. */
class KilledCommitIT {
    private static final int ROWS = 60_000;

    @TempDir
    Path folder;

    @Test
    void everyFileOnTheWayHoldsAllOfATransactionOrNone() throws Exception {
        List<String> files = new ArrayList<>();
        try (Connection connection = open("live");
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE TABLE t (id VARCHAR PRIMARY KEY, filler VARCHAR)");
            connection.setAutoCommit(false);
            sql.execute("INSERT INTO t SELECT X, REPEAT('x', 500) || X FROM SYSTEM_RANGE(1, " + ROWS + ")");
            MVStore store = ((SessionLocal)
                            connection.unwrap(JdbcConnection.class).getSession())
                    .getDatabase()
                    .getStore()
                    .getMvStore();
            AtomicBoolean committed = new AtomicBoolean();
            CountDownLatch watching = new CountDownLatch(1);
            CompletableFuture<Void> copier = CompletableFuture.runAsync(() -> {
                for (long seen = -1; !committed.get(); watching.countDown()) {
                    if (store.getCurrentVersion() != seen) {
                        seen = store.getCurrentVersion();
                        store.executeFilestoreOperation(() -> files.add(copy("killed" + files.size())));
                    }
                }
            });
            watching.await();
            connection.commit();
            committed.set(true);
            copier.join();
        }

        assertThat(files).as("the file before the commit, and some during it").hasSizeGreaterThan(2);
        for (String file : files) {
            try (Connection connection = open(file);
                    ResultSet rows = connection.createStatement().executeQuery("SELECT COUNT(filler) FROM t")) {
                rows.next();
                assertThat(rows.getInt(1)).as(file).isIn(0, ROWS);
            }
        }
    }

    private Connection open(String name) throws SQLException {
        return DriverManager.getConnection("jdbc:h2:" + folder.resolve(name) + ";WRITE_DELAY=0");
    }

    private String copy(String name) {
        try {
            Files.copy(folder.resolve("live.mv.db"), folder.resolve(name + ".mv.db"));
            return name;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
