package org.equirange.store.connection;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.equirange.store.connection.Location.H2File;
import org.equirange.support.DurableFiles;
import org.equirange.support.FileAccess;
import org.equirange.support.Refusal;
import org.equirange.support.Sha256;
import org.postgresql.PGConnection;

/**
 * Opens a database: takes its lock, refuses a newer format, and creates or migrates it.
 *
 * @param patience how long to wait for another process to finish with it
 * @param notes hears of waiting and of migrations
 */
public record Connector(Location location, Credentials credentials, Duration patience, Consumer<String> notes) {
    private static final long RETRY_MILLIS = 250;
    /** Each commit is saved at once, by its own thread. A background writer would also save rows that are not yet committed. */
    private static final String NO_BACKGROUND_WRITER = ";WRITE_DELAY=0";
    /** On closing, H2 would move a few pages within the file. {@link Compaction} gains more, and never writes to the file. */
    private static final String NO_COMPACTION_IN_PLACE = ";MAX_COMPACT_TIME=0";

    /** Below every version, so that a reader comes back with the exclusive lock, as for a migration. */
    private static final int NEEDS_RECOVERY = -1;
    /** A run reads and writes in order, so cached pages are never used again and only burden the collector. */
    private static final String SMALL_CACHE = ";CACHE_SIZE=4096";

    /** Storing a page takes more statements than the eight that H2 would keep parsed. */
    private static final String STATEMENT_CACHE = ";QUERY_CACHE_SIZE=64";

    static {
        // H2 would look every value up in a cache of recent ones, which only costs time in a bulk load.
        System.setProperty("h2.objectCache", "false");
    }

    /** The cause of a refusal that only needs waiting out. */
    public static final class Busy extends Exception {}

    /** Whether there is anything to open. A server is taken to be there until it is tried. */
    public boolean exists() {
        return !(location instanceof H2File h2) || Files.exists(h2.file());
    }

    /** For a run: the database is created if there is none. */
    public Database forWriting() {
        return open(true, true);
    }

    /** For upkeep of an existing database. */
    public Database forUpkeep() {
        return open(true, false);
    }

    /** For reading, beside other readers. An H2 file cannot be read while a run writes it; PostgreSQL can. */
    public Database forReading() {
        return open(false, false);
    }

    /** For a worker, which takes no lock and waits for a run to create the tables; empty if none does in time. */
    public Optional<Database> forWorking(Duration limit) {
        requireServer();
        Locked<Optional<Database>> connectIfCurrent = lock ->
                version(false) == Schema.CURRENT ? Optional.of(connect(location, false, lock)) : Optional.empty();
        for (long start = System.nanoTime();
                Duration.ofNanos(System.nanoTime() - start).compareTo(limit) < 0;
                pause()) {
            Optional<Database> database = retrying(false, false, connectIfCurrent);
            if (database.isPresent()) {
                return database;
            }
        }
        return Optional.empty();
    }

    public void requireServer() {
        if (location instanceof H2File) {
            throw Refusal.usage("Workers share a PostgreSQL database. Give --db jdbc:postgresql://HOST/DATABASE.");
        }
    }

    private static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS));
    }

    /** Fills a new or empty database at a format version, and then migrates it to the current one. */
    void build(int version, Consumer<Database> fill) {
        retrying(true, true, lock -> {
            try (lock) {
                int existing = version(true);
                if (existing > 0) {
                    try (Database database = connect(location, false, Lock.NONE)) {
                        if (database.number("SELECT COUNT(*) FROM run") > 0
                                || (database.isPostgres() && existing > version)) {
                            throw Refusal.usage(location.label()
                                    + " is in use already, and a restore never overwrites. Give --db a new database.");
                        }
                    }
                }
                rebuild(false, version, fill);
                return true;
            }
        });
    }

    private Database open(boolean exclusive, boolean create) {
        Optional<Database> database = retrying(exclusive, create, lock -> {
            int version = version(exclusive);
            if (version == 0 && !create) {
                throw missing();
            }
            if (version < Schema.CURRENT && !exclusive) {
                lock.close();
                return Optional.empty();
            }
            if (version < Schema.CURRENT && !(version == 0 && copyEmpty())) {
                if (version > 0) {
                    backUp(version);
                }
                rebuild(version > 0, Schema.CURRENT, empty -> {});
            }
            return Optional.of(connect(location, !exclusive, lock));
        });
        return database.orElseGet(() -> open(true, false));
    }

    private interface Locked<T> {
        T run(Lock lock) throws SQLException, IOException;
    }

    private <T> T retrying(boolean exclusive, boolean create, Locked<T> work) {
        long start = System.nanoTime();
        for (boolean first = true; ; first = false) {
            Optional<T> result = attempt(exclusive, create, work);
            if (result.isPresent()) {
                return result.get();
            }
            if (Duration.ofNanos(System.nanoTime() - start).compareTo(patience) >= 0) {
                String advice = patience.isZero()
                        ? "Try again when it has finished, or add --wait."
                        : "It did not finish within the time given to --wait.";
                throw Failures.refusal(
                        "The database " + location.label() + " is in use by another process. " + advice, new Busy());
            }
            if (first) {
                notes.accept("The database is in use; waiting for it.");
            }
            pause();
        }
    }

    /** Empty if the database is busy. */
    private <T> Optional<T> attempt(boolean exclusive, boolean create, Locked<T> work) {
        Lock lock = Lock.NONE;
        try {
            Optional<Lock> taken = lock(exclusive, create);
            if (taken.isEmpty()) {
                return Optional.empty();
            }
            lock = taken.get();
            return Optional.of(work.run(lock));
        } catch (SQLException | IOException | RuntimeException e) {
            lock.close();
            if (e instanceof Refusal refusal) {
                throw refusal;
            }
            if (Failures.isBusy(e)) {
                return Optional.empty();
            }
            throw Failures.ofOpening(location, e);
        }
    }

    private Optional<Lock> lock(boolean exclusive, boolean create) throws SQLException, IOException {
        if (location instanceof H2File h2) {
            if (!create && !Files.exists(h2.file()) && !Files.exists(h2.sibling(".lock"))) {
                throw missing();
            }
            Files.createDirectories(requireNonNull(h2.stem().getParent()));
            return Lock.onFile(h2, !exclusive);
        }
        return exclusive ? Lock.onServer(connection(false)) : Optional.of(Lock.NONE);
    }

    /**
     * Looks without writing, so that a database from a newer release stays untouched. Only after a kill in mid-commit
     * must H2 write to open a file, and that takes the exclusive lock.
     */
    private int version(boolean exclusive) throws SQLException {
        try {
            return readVersion(true);
        } catch (SQLException e) {
            if (!(location instanceof H2File) || !Failures.needsRecovery(e)) {
                throw e;
            }
            return exclusive ? readVersion(false) : NEEDS_RECOVERY;
        }
    }

    private int readVersion(boolean readOnly) throws SQLException {
        if (location instanceof H2File h2 && !Files.exists(h2.file())) {
            return 0;
        }
        if (location instanceof H2File h2 && h2.file().toFile().length() == 0) {
            throw Failures.cannotOpen(
                    location,
                    "the file is empty, as after a copy that failed. Restore a backup into a new database, or delete the file to start a new history");
        }
        try (Connection connection = connection(readOnly)) {
            if (location instanceof H2File) {
                H2Store.requireLastCommit(connection, location);
            }
            int version = Schema.version(connection, location);
            if (version > Schema.CURRENT) {
                throw Failures.refusal(location.label() + " was written by a newer release (format " + version
                        + "; this one knows " + Schema.CURRENT + ") and has been left untouched. Upgrade Equirange.");
            }
            if (version == 0 && location instanceof H2File) {
                throw Failures.refusal(
                        location.label()
                                + " is not an Equirange database, or is damaged, and has been left untouched. Give --db another path, or restore a backup into a new database.");
            }
            return version;
        }
    }

    private void backUp(int version) throws SQLException, IOException {
        String suffix = "-format-" + version + ".backup.zip";
        Path file = location instanceof H2File h2
                ? h2.sibling(suffix)
                : Path.of("equirange-" + Sha256.hex(location.label()).substring(0, 8) + suffix)
                        .toAbsolutePath();
        try (Database old = connect(location, true, Lock.NONE)) {
            Backup.write(old, version, file, FileAccess.of(location instanceof H2File h2 ? h2.file() : file), notes);
        }
        notes.accept("Migrating the database from format " + version + " to " + Schema.CURRENT + ". A backup is in "
                + file + ".");
    }

    /** The empty database belongs to H2's default user, so it serves only where no other is given. */
    private boolean copyEmpty() throws IOException {
        if (!(location instanceof H2File h2)
                || !credentials.properties(h2).equals(new Credentials(Map.of()).properties(h2))) {
            return false;
        }
        H2File copy = workFile(h2);
        Files.deleteIfExists(copy.file());
        if (!EmptyDatabase.copyTo(copy)) {
            return false;
        }

        DurableFiles.replace(copy.file(), h2.file());
        return true;
    }

    /** The name is hidden, so that it cannot be another database of the user's. */
    private static H2File workFile(H2File h2) {
        return new H2File(h2.stem().resolveSibling("." + h2.stem().getFileName() + ".rebuilding"));
    }

    /** H2 cannot roll back a change of schema, so the work is done on another file that then takes the database's place. */
    private void rebuild(boolean fromExisting, int version, Consumer<Database> fill) throws SQLException, IOException {
        Location work = location instanceof H2File h2 ? workFile(h2) : location;
        if (work instanceof H2File copy) {
            Files.deleteIfExists(copy.file());
            if (fromExisting) {
                Files.copy(((H2File) location).file(), copy.file());
            }
        }
        // Nobody reads the copy unless it is finished, so H2 need not save each of its commits.
        try (Database database = work instanceof H2File copy
                ? new Database(copy, copy.url() + SMALL_CACHE, credentials.properties(copy), Lock.NONE, false)
                : connect(work, false, Lock.NONE)) {
            Schema.migrate(database.dataSource(), work, version);
            fill.accept(database);
            if (version < Schema.CURRENT) {
                Schema.migrate(database.dataSource(), work, Schema.CURRENT);
            }
            database.sync();
        }
        if (work instanceof H2File copy) {
            DurableFiles.replace(copy.file(), ((H2File) location).file());
        }
    }

    private Database connect(Location where, boolean readOnly, Lock lock) throws SQLException {
        boolean behindPooler = !(where instanceof H2File) && isBehindPooler();
        return new Database(where, url(where, readOnly), credentials.properties(where), lock, behindPooler);
    }

    private Connection connection(boolean readOnly) throws SQLException {
        return DriverManager.getConnection(url(location, readOnly), credentials.properties(location));
    }

    /** A pooler makes up the process number that it gives a client. */
    private boolean isBehindPooler() throws SQLException {
        try (Connection connection = connection(true);
                Statement statement = connection.createStatement();
                ResultSet server = statement.executeQuery("SELECT pg_backend_pid()")) {
            return server.next()
                    && server.getInt(1) != connection.unwrap(PGConnection.class).getBackendPID();
        }
    }

    private static String url(Location where, boolean readOnly) {
        return where instanceof H2File h2
                ? h2.url()
                        + STATEMENT_CACHE
                        + (readOnly
                                ? ";ACCESS_MODE_DATA=r"
                                : SMALL_CACHE + NO_BACKGROUND_WRITER + NO_COMPACTION_IN_PLACE)
                : ((Location.Postgres) where).url();
    }

    private Refusal missing() {
        return Refusal.usage("There is no run in " + location.label()
                + " yet. Start with \"equirange run\", or give --db the database that a run wrote.");
    }
}
