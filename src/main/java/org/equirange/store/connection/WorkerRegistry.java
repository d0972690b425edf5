package org.equirange.store.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** The workers of a PostgreSQL database, as the server sees them. */
public record WorkerRegistry(Database database) {
    /** The two halves of the advisory lock that every worker shares while it lives. */
    private static final int KEY = 0x45717569;

    private static final int SUBKEY = 1;

    /** Runs {@code work} as a worker that {@link #alive} counts. */
    public void serve(Runnable work) {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("SELECT pg_advisory_lock_shared(" + KEY + ", " + SUBKEY + ")");
            work.run();
        } catch (SQLException e) {
            throw Failures.ofOpening(database.location(), e);
        }
    }

    public long alive() {
        return database.number("SELECT COUNT(*) FROM pg_locks WHERE locktype = 'advisory' AND classid = " + KEY
                + " AND objid = " + SUBKEY
                + " AND objsubid = 2 AND database = (SELECT oid FROM pg_database WHERE datname = current_database())");
    }

    /** Withdraws all partitions. A worker locks the one it is doing, so this also waits for those to end. */
    public void withdrawPartitions() {
        database.update("DELETE FROM int_channel_message");
    }
}
