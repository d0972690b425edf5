package org.equirange.store.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.equirange.Child;
import org.equirange.CliFixture;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.Programs;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real PostgreSQL as it is found in a company: shared, restricted, or behind a pooler. All passwords are invented. */
class ServerIT extends CliFixture {
    private String db;

    @BeforeEach
    void start() {
        cli.write("p.csv", Invented.panel(30, 1));
        db = Postgres.orH2(true);
    }

    private String name() {
        return db.replaceAll(".*/|\\?.*", "");
    }

    private long count(String from) throws SQLException {
        return Postgres.count(folder, db, from);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "3", "20240101"})
    void anotherApplicationsHistoryIsRefusedUntouched(String version) throws Exception {
        cli.write(
                "theirs/V" + version + "__orders.sql",
                "CREATE TABLE orders (id INTEGER); INSERT INTO orders VALUES (7);");
        Flyway.configure()
                .dataSource(db, null, null)
                .locations("filesystem:" + folder.resolve("theirs"))
                .load()
                .migrate();
        for (String command : List.of("run p.csv", "backup b.zip", "runs")) {
            cli.line(command + " --db " + db).refused(5, "another application's Flyway history", "currentSchema");
        }
        assertThat(count("pg_tables WHERE schemaname = 'public'")).isEqualTo(2);
        assertThat(count("flyway_schema_history")).isOne();
        assertThat(folder).isDirectoryNotContaining("glob:**.zip");

        if (version.equals("3")) {
            String own = db + "&currentSchema=equirange";
            cli.line("run p.csv --db " + own).refused(5, "schema does not exist");
            Postgres.execute(folder, db, "CREATE SCHEMA equirange");
            cli.line("run p.csv --db " + own).succeeded();
            assertThat(count("equirange.valuations")).isEqualTo(30);
            assertThat(count("pg_tables WHERE schemaname = 'public'")).isEqualTo(2);
        }
    }

    @Test
    void anotherApplicationsTablesAreNeitherTakenOverNorBackedUp() throws Exception {
        Postgres.execute(folder, db, "CREATE TABLE salaries (amount INTEGER)");
        cli.line("run p.csv --db " + db).refused(5, "another application's tables");
        Postgres.execute(folder, db, "DROP TABLE salaries");
        cli.line("run p.csv --db " + db).succeeded();
        Postgres.execute(folder, db, "CREATE TABLE salaries AS SELECT 7 AS amount");
        cli.line("backup b.zip --db " + db).succeeded();
        cli.line("prune --keep 1 --db " + db).succeeded();
        try (ZipFile zip = new ZipFile(folder.resolve("b.zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .contains("valuation.jsonl")
                    .doesNotContain("salaries.jsonl");
        }
        assertThat(count("salaries")).isOne();
        assertThat(cli.line("verify b.zip").prose()).contains("No damage in 1 run");
    }

    @Test
    void aReadOnlyRoleReadsAndIsToldWhyItCannotRun() throws Exception {
        cli.line("run p.csv --db " + db).succeeded();
        String role = "reader_" + name();
        Postgres.execute(
                folder, db, "CREATE ROLE " + role + " LOGIN", "GRANT SELECT ON ALL TABLES IN SCHEMA public TO " + role);
        String asReader = " --db " + db.replace("user=postgres", "user=" + role);
        assertThat(cli.line("export valuations" + asReader).csv().rows()).hasSize(30);
        cli.line("run p.csv" + asReader).refused(5, "lacks a privilege", "read-only role");
        Postgres.execute(folder, db, "ALTER DATABASE " + name() + " SET default_transaction_read_only = on");
        cli.line("run p.csv --db " + db).refused(5, "is read-only");
    }

    @Test
    void anEncodingThatCannotHoldANameIsNamed() throws Exception {
        Postgres.execute(
                folder,
                db,
                "CREATE DATABASE latin_" + name()
                        + " ENCODING 'LATIN1' LC_COLLATE 'C' LC_CTYPE 'C' TEMPLATE template0");
        cli.write("p.csv", Invented.panel(3, 1).replace("F00001", "Łódź"));
        cli.line("run p.csv --db " + db.replace("/" + name(), "/latin_" + name()))
                .refused(5, "not UTF-8", "ENCODING 'UTF8'");
    }

    @Test
    void behindPgBouncerInTransactionModeNothingIsLeftInASession() throws Exception {
        Path pgbouncer = Programs.find("pgbouncer");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = cli.write("pgbouncer.ini", """
                [databases]
                %s = host=127.0.0.1 port=%d user=postgres
                [pgbouncer]
                listen_addr = 127.0.0.1
                listen_port = %d
                unix_socket_dir =
                auth_type = any
                pool_mode = transaction
                server_round_robin = 1
                ignore_startup_parameters = extra_float_digits
                %s
                """.formatted(
                name(), Postgres.port(), port, System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
        Path log = folder.resolve("pgbouncer.log");
        Process pooler = new ProcessBuilder(pgbouncer.toString(), settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            while (!Files.readString(log).contains("process up")) {
                assertThat(pooler.waitFor(50, TimeUnit.MILLISECONDS))
                        .as(Files.readString(log))
                        .isFalse();
            }
            throughPooler("jdbc:postgresql://127.0.0.1:" + port + "/" + name() + "?user=postgres");
        } finally {
            pooler.destroyForcibly().waitFor();
        }
    }

    private void throughPooler(String pooled) throws Exception {
        cli.write("p.csv", Invented.panel(2500, 1));
        String run = "run p.csv --set tests.tested=F00001 --out ";
        try (Child child = new Child(folder, "Drawing ranges", run + "out --db " + pooled)) {
            child.await("Drawing ranges");
            cli.line(run + "other --db " + pooled).refused(5, "in use");
        }
        assertThat(cli.line(run + "out --wait 30 --db " + pooled).succeeded().err())
                .contains("Resuming");
        cli.line(run + "clean").succeeded();
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));

        cli.write("p.csv", Invented.panel(2500, 1) + "\n");
        try (Child worker = new Child(folder, "never", "worker --db " + pooled)) {
            worker.await("Ready.*");
            cli.line(run + "out --workers 1 --db " + pooled).succeeded();
        }
        assertThat(cli.digests("out")).isEqualTo(cli.digests("clean"));
        for (String command : List.of("prune --keep 1", "backup b.zip", "verify")) {
            cli.line(command + " --db " + pooled).succeeded();
        }

        assertThat(
                        count(
                                "pg_locks WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"))
                .isZero();
        // Open transactions take one server session each, so this sees them all.
        List<Connection> clients = new ArrayList<>();
        for (long sessions = count("pg_stat_activity WHERE datname = current_database()"); sessions > 0; sessions--) {
            Connection client = DriverManager.getConnection(pooled + "&prepareThreshold=0");
            clients.add(client);
            client.setAutoCommit(false);
            try (Statement sql = client.createStatement();
                    ResultSet left = sql.executeQuery(
                            "SELECT current_setting('enable_sort'), current_setting('jit'), (SELECT COUNT(*) FROM pg_prepared_statements)")) {
                left.next();
                assertThat(List.of(left.getString(1), left.getString(2), left.getString(3)))
                        .containsExactly("on", "on", "0");
            }
        }
        for (Connection client : clients) {
            client.close();
        }
    }
}
