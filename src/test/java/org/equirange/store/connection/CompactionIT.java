package org.equirange.store.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import org.equirange.CliFixture;
import org.equirange.Postgres;
import org.equirange.cli.Equirange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The H2 file stays near the size of its contents, and nothing that happens on the way loses a run. */
class CompactionIT extends CliFixture {
    private static final String NIGHT = "run p.csv --out out --quiet";
    private static final int FIRMS = 3000;

    private Path file() {
        return folder.resolve("db/equirange.mv.db");
    }

    private Path workFolder() {
        return folder.resolve("db/.equirange.mv.db.compacting");
    }

    private long number(String sql) throws SQLException {
        try (Connection connection = Postgres.connect(folder, "db/equirange");
                ResultSet rows = connection.createStatement().executeQuery(sql)) {
            rows.next();
            return rows.getLong(1);
        }
    }

    /** Up to this night, each has restated another firm in every hundred. */
    private void writePanel(int night) {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("firm_id,year,industry,revenue,net_income,equity\n");
        for (int firm = 0; firm < FIRMS; firm++) {
            for (int year = 2009; year < 2025; year++) {
                int revenue = 9000 + random.nextInt(900) + (firm % 100 < night ? 1 : 0);
                panel.append(
                        "F" + firm + "," + year + ",46," + revenue + "," + (400 + random.nextInt(200)) + ",4000\n");
            }
        }
        cli.write("p.csv", panel.toString());
    }

    @Test
    void restatedNightsLeaveTheFileSmallAndEveryRunWhole() throws Exception {
        writePanel(0);
        cli.line(NIGHT).succeeded();
        long first = Files.size(file());
        String valuations = cli.line("export valuations").succeeded().out();
        for (int night = 1; night <= 6; night++) {
            writePanel(night);
            assertThat(cli.line(NIGHT).succeeded().err()).isEmpty();
            assertThat(Files.size(file())).as("night " + night).isLessThan(first * 3 / 2);
        }
        cli.line(NIGHT + " --set tests.tested=F1").succeeded();

        assertThat(number("SELECT MIN(snapshot_id) FROM source_digest"))
                .as("the last to parse its input")
                .isEqualTo(7);
        assertThat(cli.line("verify").prose()).contains("No damage in 8 runs");
        assertThat(cli.line("export valuations --run 1").succeeded().out()).isEqualTo(valuations);
        assertThat(cli.line("diff 1 2").prose()).contains("30 ");
        cli.line("backup all.zip").succeeded();
        cli.line("verify all.zip").succeeded();
    }

    @Test
    void aKillAtAnyStageOfTheCopyLosesNothing() throws Exception {
        writePanel(0);
        cli.line(NIGHT).succeeded();
        String valuations = cli.line("export valuations").succeeded().out();
        File copy = workFolder().resolve("equirange.mv.db").toFile();
        int cutShort = 0;
        for (long written : new long[] {-1, 0, Files.size(file()) / 2}) {
            Process pruning = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Equirange.class.getName(),
                            "prune",
                            "--keep",
                            "1")
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            while (pruning.isAlive() && !(Files.exists(workFolder()) && copy.length() > written)) {
                Thread.sleep(1);
            }
            pruning.destroyForcibly().waitFor();
            cutShort += Files.exists(workFolder()) ? 1 : 0;

            cli.line("verify").succeeded();
            assertThat(cli.line("export valuations").succeeded().out()).isEqualTo(valuations);
            cli.line(NIGHT).succeeded();
            assertThat(workFolder()).doesNotExist();
        }
        assertThat(cutShort).isPositive();
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aLinkAndThePermissionsStay() throws IOException {
        writePanel(0);
        cli.line(NIGHT).succeeded();
        Path elsewhere = Files.move(file(), folder.resolve("elsewhere.mv.db"));
        Files.createSymbolicLink(file(), elsewhere);
        Files.setPosixFilePermissions(elsewhere, PosixFilePermissions.fromString("rw-r-----"));
        Object before = Files.getAttribute(elsewhere, "fileKey");

        cli.line("prune --keep 1").succeeded();

        assertThat(file()).isSymbolicLink();
        assertThat(Files.getAttribute(elsewhere, "fileKey")).isNotEqualTo(before);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(elsewhere)))
                .isEqualTo("rw-r-----");
        cli.line("verify").succeeded();
    }

    @Test
    void ratesAreStoredAgainOnlyForTheYearThatChanged() throws SQLException {
        cli.write("p.csv", "firm_id,year,revenue,equity\nA,2024,10,5\n");
        String night = NIGHT + " --set market.exchange_rates=rates.csv";
        String rates = "Date,USD,GBP\n2023-12-29,1.1,0.87\n2024-01-02,1.09,0.86\n";
        cli.write("rates.csv", rates);
        cli.line(night).succeeded();
        String first = cli.line("export exchange-rates").succeeded().out();
        cli.write("rates.csv", rates + "2024-01-03,1.08,\n");
        cli.line(night).succeeded();
        cli.line(NIGHT).succeeded();

        assertThat(number("SELECT COUNT(*) FROM exchange_series")).isEqualTo(2 * 2 + 1);
        assertThat(cli.line("export exchange-rates --run 1").succeeded().out())
                .isEqualTo(first)
                .hasLineCount(1 + 4);
        assertThat(cli.line("export exchange-rates --run 3").succeeded().out()).hasLineCount(1);
        cli.line("prune --keep 2").succeeded();
        assertThat(number("SELECT COUNT(*) FROM exchange_series")).isEqualTo(2 * 2);
        assertThat(cli.line("export exchange-rates --run 2").succeeded().out())
                .contains("2023-12-29,GBP,0.87", "2024-01-03,USD,1.08")
                .hasLineCount(1 + 5);
        cli.line("verify").succeeded();
    }
}
