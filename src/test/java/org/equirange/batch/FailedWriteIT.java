package org.equirange.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.equirange.Cli;
import org.equirange.Invented;
import org.equirange.Postgres;
import org.equirange.batch.remote.WorkerOptions;
import org.equirange.report.OutputFolder;
import org.equirange.report.folder.FolderSwap;
import org.equirange.store.connection.Connector;
import org.equirange.store.connection.Credentials;
import org.equirange.store.connection.Database;
import org.equirange.store.connection.Location;
import org.equirange.study.Study;
import org.equirange.support.Progress;
import org.equirange.support.Refusal;
import org.h2.api.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

/** One write fails, at each place in turn. The same command must then give a clean run's files. */
class FailedWriteIT {
    private static final String STUDY = "run p.csv --quiet --set tests.tested=F00001 --set valuation.alpha=implied";
    private static final String NIGHT = STUDY + " --out out";

    /** The checkpoints. {@code -DeveryWrite} also fails each other write to the job repository. */
    private static final List<String> TABLES = System.getProperty("everyWrite") == null
            ? List.of("batch_step_execution_context")
            : List.of(
                    "batch_step_execution_context",
                    "batch_step_execution",
                    "batch_job_execution_context",
                    "batch_job_execution",
                    "block_digest",
                    "run",
                    "snapshot");

    private static final AtomicInteger WRITES_LEFT = new AtomicInteger(-1);

    @TempDir
    Path folder;

    private Cli cli;
    private Map<String, String> clean;

    /** Fails the write at which the count runs out. */
    public static final class Failing implements Trigger {
        @Override
        public void fire(Connection connection, Object[] before, Object[] after) throws SQLException {
            if (WRITES_LEFT.getAndDecrement() == 0) {
                throw new SQLException("An invented failure");
            }
        }
    }

    /** Keeps the state after a first night, and the files of a second that has no test and so fewer files. */
    private void twoNights(String second) throws IOException {
        cli = new Cli(folder.resolve("work"));
        cli.write("p.csv", panel(1));
        cli.line(NIGHT).succeeded();
        cli.write("p.csv", panel(2));
        FileSystemUtils.copyRecursively(cli.folder(), folder.resolve("first"));
        cli.line(second).succeeded();
        clean = cli.digests("out");
    }

    private static String panel(long seed) {
        return Invented.panel(40, seed)
                .replace("equity\n", "equity,market_cap\n")
                .replaceAll("(\\d)\n", "$1,1200\n");
    }

    private void backToTheFirstNight() throws IOException {
        FileSystemUtils.deleteRecursively(cli.folder());
        FileSystemUtils.copyRecursively(folder.resolve("first"), cli.folder());
    }

    @Test
    void atEachCheckpoint() throws Exception {
        twoNights(NIGHT);
        for (String table : TABLES) {
            Postgres.execute(
                    folder,
                    "first/db/equirange",
                    "CREATE TRIGGER failing_" + table + " BEFORE " + (TABLES.size() == 1 ? "" : "INSERT, ")
                            + "UPDATE ON " + table + " FOR EACH ROW CALL '" + Failing.class.getName() + "'");
        }
        int write = 0;
        for (boolean reached = true; reached; write++) {
            backToTheFirstNight();
            WRITES_LEFT.set(write);
            Cli.Result failed = cli.line(NIGHT);
            reached = WRITES_LEFT.getAndSet(-1) < 0;
            assertThat(failed.err()).as("write " + write).doesNotContain("Unexpected", "damaged");
            if (failed.exitCode() != 0) {
                failed.refused(5, "same command again");
                cli.line(NIGHT).succeeded();
            }
            assertThat(cli.digests("out")).as("write " + write).isEqualTo(clean);
        }
        System.out.println("A write failed at each of " + (write - 1) + " places.");
        assertThat(write).isGreaterThan(12);
    }

    /** With a file of the user's in it, the folder's files are replaced one by one. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void atEachMoveOfTheOutputFolder(boolean shared) throws IOException {
        String second = "run p.csv --quiet --out out";
        twoNights(second);
        List<String> expected = names(cli.folder().resolve("out"));
        if (shared) {
            Files.writeString(folder.resolve("first/out/report.html"), "edited");
            expected = Stream.concat(expected.stream(), Stream.of("report.kept-1.html"))
                    .sorted()
                    .toList();
        }
        int move = 0;
        for (boolean reached = true; reached; move++) {
            backToTheFirstNight();
            reached = failAt(move);
            assertThat(cli.line(second).succeeded().err()).as("move " + move).doesNotContain("Alarm", ".csv was");
            assertThat(cli.digests("out")).as("move " + move).isEqualTo(clean);
            assertThat(names(cli.folder().resolve("out"))).as("move " + move).isEqualTo(expected);
            assertThat(names(cli.folder())).containsExactly("db", "out", "p.csv");
            assertThat(!shared || cli.read("out/report.kept-1.html").equals("edited"))
                    .isTrue();
        }
        assertThat(move).isGreaterThan(shared ? 9 : 2);
    }

    /** Runs the second night with every move failing from this one on, as after a kill, and returns whether one did. */
    private boolean failAt(int move) {
        AtomicInteger left = new AtomicInteger(move);
        Study study = Study.of(List.of("p.csv"), List.of(), cli.folder());
        Connector connector = new Connector(
                Location.parse("db/equirange", cli.folder()), new Credentials(Map.of()), Duration.ZERO, note -> {});
        Progress silent = new Progress() {
            @Override
            public void start(String stage, long total) {}

            @Override
            public void advance(long amount) {}

            @Override
            public void note(String message) {}
        };
        try (Database database = connector.forWriting();
                OutputFolder output = new OutputFolder(
                        cli.folder().resolve("out"), study.csv(), Duration.ZERO, silent::warn, (from, to) -> {
                            if (left.getAndDecrement() <= 0) {
                                throw new FileSystemException(from.toString(), null, "An invented failure");
                            }
                            FolderSwap.Mover.ATOMIC.move(from, to);
                        })) {
            new Launcher(study, new WorkerOptions(0, Duration.ZERO), silent).run(database, output, false);
        } catch (Refusal e) {
            assertThat(e.getMessage()).contains("An invented failure", "same command again");
        }
        return left.get() < 0;
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
