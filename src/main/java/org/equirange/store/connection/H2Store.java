package org.equirange.store.connection;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Set;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;

/** What SQL does not show of H2's file. */
final class H2Store {
    private H2Store() {}

    /**
     * If H2 finds a part of its file unreadable, it goes back to an earlier commit without a word, as it must after a
     * kill. Every digest then holds, but the latest runs are gone. So it must have got as far as the file's header says.
     */
    static void requireLastCommit(Connection connection, Location location) throws SQLException {
        requireLastCommit(store(connection), location);
    }

    /** About how much of the file holds pages that are still in use, from 0 to 1. */
    static double liveShare(Connection connection) throws SQLException {
        FileStore<?> file = store(connection).getFileStore();
        return file.getFillRate() / 100.0 * file.getChunksFillRate() / 100;
    }

    /** The names of the tables and indexes in a closed file, which must be readable up to its last commit. */
    static Set<String> maps(Path file, Location location) {
        try (MVStore store =
                new MVStore.Builder().fileName(file.toString()).readOnly().open()) {
            requireLastCommit(store, location);
            return store.getMapNames();
        }
    }

    private static MVStore store(Connection connection) throws SQLException {
        return ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession())
                .getDatabase()
                .getStore()
                .getMvStore();
    }

    private static void requireLastCommit(MVStore store, Location location) {
        Map<String, Object> header = store.getStoreHeader();
        if (DataUtils.readHexLong(header, "clean", 0) != 0
                && store.getCurrentVersion() < DataUtils.readHexLong(header, "version", 0)) {
            throw Damage.refusal("The database " + location.label(), "its latest changes cannot be read", null);
        }
    }
}
