package org.equirange.store.connection;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/**
 * The right to change a database. The operating system or the server takes it back when its holder dies, so whoever
 * holds it knows that any unfinished run is dead.
 */
interface Lock extends AutoCloseable {
    /** "Equirang" in ASCII. */
    long ADVISORY_KEY = 0x4571756972616E67L;

    Lock NONE = () -> {};

    /** Whether it is still held: a server lets go of it when the connection breaks. */
    default boolean isHeld() {
        return true;
    }

    @Override
    void close();

    /** Locks a file beside an H2 database, shared among readers; empty if another process has it. */
    static Optional<Lock> onFile(Location.H2File location, boolean shared) throws IOException {
        Path file = location.sibling(".lock");
        if (shared && !Files.exists(file)) {
            return Optional.of(NONE);
        }
        FileChannel channel = shared
                ? FileChannel.open(file, StandardOpenOption.READ)
                : FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked;
        try {
            locked = channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException e) {
            locked = false;
        }
        if (!locked) {
            channel.close();
            return Optional.empty();
        }
        return Optional.of(() -> Uncheck.run(channel::close));
    }

    /** Takes the lock on a PostgreSQL database and keeps the connection; empty, with it closed, if another has the lock. */
    static Optional<Lock> onServer(Connection connection) throws SQLException {
        return onServer(connection, "pg_try_advisory_xact_lock(" + ADVISORY_KEY + ")");
    }

    /**
     * Takes an advisory lock in a transaction that stays open. A session's lock would outlive its holder behind a pooler
     * such as PgBouncer, which keeps the session for its next client.
     */
    static Optional<Lock> onServer(Connection connection, String tryLock) throws SQLException {
        boolean locked = false;
        try (Statement statement = connection.createStatement()) {
            connection.setAutoCommit(false);
            statement.execute("SET TRANSACTION ISOLATION LEVEL READ COMMITTED");
            try (ResultSet result = statement.executeQuery("SELECT " + tryLock)) {
                locked = result.next() && result.getBoolean(1);
            }
            // Being the last statement, this also frees the query's snapshot, which would hold back VACUUM.
            statement.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
        } finally {
            if (!locked) {
                connection.close();
            }
        }
        if (!locked) {
            return Optional.empty();
        }
        return Optional.of(new Lock() {
            @Override
            public boolean isHeld() {
                try {
                    return connection.isValid(10);
                } catch (SQLException e) {
                    return false;
                }
            }

            @Override
            public void close() {
                try (connection) {
                    connection.rollback();
                } catch (SQLException e) {
                    java.util.logging.Logger.getLogger(Lock.class.getName())
                            .log(java.util.logging.Level.INFO, "The lock went with its connection", e);
                }
            }
        });
    }
}
