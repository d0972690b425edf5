package org.equirange.store.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;

/** A check of H2's file header, which SQL does not show. */
final class H2Store {
    private H2Store() {}

    /**
     * If H2 finds a part of its file unreadable, it goes back to an earlier commit without a word, as it must after a
     * kill. Every digest then holds, but the latest runs are gone. So it must have got as far as the file's header says.
     */
    static void requireLastCommit(Connection connection, Location location) throws SQLException {
        MVStore store = ((SessionLocal) connection.unwrap(JdbcConnection.class).getSession())
                .getDatabase()
                .getStore()
                .getMvStore();
        Map<String, Object> header = store.getStoreHeader();
        if (DataUtils.readHexLong(header, "clean", 0) != 0
                && store.getCurrentVersion() < DataUtils.readHexLong(header, "version", 0)) {
            throw Damage.refusal("The database " + location.label(), "its latest changes cannot be read", null);
        }
    }
}
