package org.equirange.store.connection;

import java.sql.SQLException;

/** The workers of a PostgreSQL database, as the server sees them. */
public record WorkerRegistry(Database database) {
    /** The two halves of the advisory lock that every worker shares while it lives. */
    private static final int KEY = 0x45717569;

    private static final int SUBKEY = 1;

    /** Runs {@code work} as a worker that {@link #alive} counts. */
    public void serve(Runnable work) {
        try {
            Lock alive = Lock.onServer(
                            database.dataSource().getConnection(),
                            "pg_try_advisory_xact_lock_shared(" + KEY + ", " + SUBKEY + ")")
                    .orElseThrow();
            try (alive) {
                work.run();
            }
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
