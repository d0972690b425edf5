package org.equirange;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** One real PostgreSQL server on loopback for all tests, each of which gets a database of its own. */
public final class Postgres {
    private static final EmbeddedPostgres SERVER = start();
    private static final AtomicInteger DATABASES = new AtomicInteger();

    private Postgres() {}

    /** The value of {@code --db} for a new database of either kind. */
    public static String orH2(boolean postgres) {
        String name = "test" + DATABASES.incrementAndGet();
        if (!postgres) {
            return "db/" + name;
        }
        try (Connection connection = SERVER.getPostgresDatabase().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("CREATE DATABASE " + name);
        } catch (SQLException e) {
            throw new AssertionError(e);
        }
        return "jdbc:postgresql://localhost:" + SERVER.getPort() + "/" + name + "?user=postgres";
    }

    /** Drops a database on the server, which ends every command that still works on it. */
    public static void drop(String database) throws SQLException {
        try (Connection connection = SERVER.getPostgresDatabase().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("DROP DATABASE " + database.replaceAll(".*/|\\?.*", "") + " WITH (FORCE)");
        }
    }

    public static int port() {
        return SERVER.getPort();
    }

    /** Runs statements on what {@code --db} names. */
    public static void execute(Path folder, String database, String... statements) throws SQLException {
        try (Connection connection = connect(folder, database);
                Statement sql = connection.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    /** A plain JDBC connection to what {@code --db} names. */
    public static Connection connect(Path folder, String database) throws SQLException {
        return database.startsWith("jdbc:")
                ? DriverManager.getConnection(database)
                : DriverManager.getConnection("jdbc:h2:" + folder.resolve(database), "sa", "");
    }

    public static long count(Path folder, String database, String from) throws SQLException {
        try (Connection connection = connect(folder, database);
                Statement sql = connection.createStatement();
                ResultSet result = sql.executeQuery("SELECT COUNT(*) FROM " + from)) {
            result.next();
            return result.getLong(1);
        }
    }

    private static EmbeddedPostgres start() {
        try {
            return EmbeddedPostgres.builder()
                    // The server is never killed, and is thrown away afterwards.
                    .setServerConfig("full_page_writes", "off")
                    .setServerConfig("wal_level", "minimal")
                    .setServerConfig("max_wal_senders", "0")
                    .setPGStartupWait(Duration.ofMinutes(2))
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
